// What a file's name says about its content.
import { FORMATS } from '../figure/render/formats.ts';

export type Kind = 'csv' | 'json' | 'figure' | 'text';

export const MANIFEST = 'data/datapackage.json';

/** In figures/, a name with such an ending is that one file. Any other is a figure of four. */
const FILE_ENDING = /\.(png|pdf|svg|jpe?g|gif|webp|tiff?|e?ps|pgf|tikz|tex|txt|html|mp4)$/i;

export function kindOf(name: string): Kind {
  if (/\.csv$/i.test(name)) return 'csv';
  if (/\.json$/i.test(name)) return 'json';
  return name.startsWith('figures/') && !FILE_ENDING.test(name) ? 'figure' : 'text';
}

/** The files that an output's name stands for. A figure's spec comes first. */
export const filesOf = (name: string): string[] =>
  kindOf(name) === 'figure' ? FORMATS.map((format) => `${name}.${format}`) : [name];

/** An input or an output of a stage. With a list of names, the script sees a list of values. */
export interface Slot {
  key: string;
  names: string[];
  isList: boolean;
  /** The names came from a pattern or a folder, so the script sees the values by name. */
  isByName?: boolean;
  place: string;
}

export const namesIn = (slots: readonly Slot[]): string[] => slots.flatMap(({ names }) => names);

export const hasFigure = (slots: readonly Slot[]): boolean =>
  namesIn(slots).some((name) => kindOf(name) === 'figure');

/** The slots as the YAML has them. */
export const slotsByKey = (slots: readonly Slot[]): Record<string, string | string[]> =>
  Object.fromEntries(slots.map(({ key, names, isList }) => [key, isList ? names : names[0]]));

export const RESERVED = /(^|\/)(\.git|\.chatter|node_modules)(\/|$)/i;

/** Whether the pipeline may write and remove a file of this name. */
export const isOutputName = (name: string): boolean =>
  !/^\/|^[a-z]:|\\/i.test(name) && !name.split('/').includes('..') && !RESERVED.test(name);
