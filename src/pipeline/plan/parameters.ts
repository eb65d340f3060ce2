// The pipeline's parameters: overriding them with --set, and filling them in for ${name}.
import { quote } from '../../base/input/checks.ts';
import { fail, isMapping, parseYaml, type Entry, type Mapping } from '../../base/input/yaml.ts';
import { nearest, suggest } from '../../base/input/suggest.ts';

export const REFERENCE = /\$\{([^{}]*)\}/g;
const ONLY_REFERENCE = /^\$\{([^{}]*)\}$/;

/** The most items in a `foreach`, and the most files that one name stands for. */
export const MAX_ITEMS = 200;

/** A value, and the parameter that it came from, if it came from just one. */
export interface Sourced {
  value: unknown;
  place: string;
  parameter?: string;
}

const isWithin = (name: string, group: string): boolean => name === group || name.startsWith(`${group}.`);

/** The dotted name of every value in nested mappings, groups included. */
export const flatten = (value: unknown, prefix = ''): [string, unknown][] =>
  Object.entries(isMapping(value) ? value : {}).flatMap(([key, inner]): [string, unknown][] => [
    [prefix + key, inner],
    ...flatten(inner, `${prefix}${key}.`),
  ]);

/** The items of a value that is to become part of a name or a command. */
function wordsOf({ value, place, parameter }: Sourced, name: string): string[] {
  if ([value].flat().some((word) => typeof word === 'object'))
    fail(place, `${parameter ?? name} must be a number or text, but is ${quote(value)}`);
  return [value].flat().map(String);
}

export class Parameters {
  readonly values: Mapping;
  private readonly overridden = new Set<string>();

  constructor(
    private readonly declared: Entry,
    assignments: readonly string[],
  ) {
    declared.entries();
    // Through JSON, so that setting a value leaves its YAML aliases alone.
    this.values = JSON.parse(JSON.stringify(declared.value ?? {})) as Mapping;
    for (const assignment of assignments) this.assign(assignment);
  }

  private assign(assignment: string): void {
    const [, name = '', text = ''] = /^\s*(.*?)\s*=(.*)$/s.exec(assignment) ?? [];
    if (name === '' || text.trim() === '')
      fail(`--set ${assignment}`, 'write it as key=value, such as delta=6');
    const place = `--set ${name}`;
    const known = new Map(flatten(this.values));
    if (!known.has(name)) fail(place, `unknown parameter "${name}"${suggest(name, known.keys())}`);
    if (this.overridden.has(name)) fail(place, `duplicate key: "${name}" is set twice`);
    this.overridden.add(name);
    const dot = name.lastIndexOf('.');
    const group = known.get(name.slice(0, Math.max(dot, 0)));
    (isMapping(group) ? group : this.values)[name.slice(dot + 1)] = parseYaml(text, () => place).value;
  }

  private placeOf(name: string): string {
    const override = [...this.overridden].find((group) => isWithin(name, group));
    if (override !== undefined) return `--set ${override}`;
    return name.split('.').reduce((entry, key) => entry.get(key), this.declared).place;
  }

  private look(reference: string, place: string, item?: Sourced): Sourced {
    const name = reference.trim();
    const known = new Map(flatten({ ...this.values, ...(item && { item: item.value }) }));
    if (!known.has(name)) {
      const hint = name === 'item' ? '; it exists only under foreach' : suggest(name, known.keys());
      fail(place, `unknown parameter "${name}"${hint}`);
    }
    const value = known.get(name);
    if (item && isWithin(name, 'item')) {
      return { value, place: item.place, parameter: item.parameter && `each item of ${item.parameter}` };
    }
    return { value, place: this.placeOf(name), parameter: name };
  }

  /** Fills in every reference. One that stands alone keeps its value's type. */
  resolve(entry: Entry, item?: Sourced): Sourced {
    const { value, place } = entry;
    const inner = (key: string | number): unknown => this.resolve(entry.get(key), item).value;
    if (Array.isArray(value)) return { value: value.map((_, index) => inner(index)), place };
    if (isMapping(value)) {
      return { value: Object.fromEntries(Object.keys(value).map((key) => [key, inner(key)])), place };
    }
    if (typeof value !== 'string' || !value.includes('${')) return { value, place };
    const only = ONLY_REFERENCE.exec(value);
    return only ? this.look(only[1], place, item) : { value: this.expand(entry, item), place };
  }

  /** The parameters of a command: its stage's own, and those of the pipeline that it names. */
  forCommand(cmd: Entry, own: Record<string, Sourced>, item?: Sourced): Record<string, Sourced> {
    const named = [...cmd.text().matchAll(REFERENCE)].map(([, reference]) => {
      const name = reference.trim();
      const found = Object.hasOwn(own, name) ? own[name] : this.look(name, cmd.place, item);
      wordsOf(found, name);
      return [name, found] as const;
    });
    return { ...own, ...Object.fromEntries(named) };
  }

  /** Fills the references into a text. If one is a list, the result has a text for each of its items. */
  expand(entry: Entry, item?: Sourced): string | string[] {
    const { place } = entry;
    const parts = entry.text().split(REFERENCE); // text, name, text, name, …
    let [texts, isList] = [[''], false];
    for (const [index, part] of parts.entries()) {
      if (part.includes('${')) fail(place, `${quote(entry.value)} has a "\${" without its "}"`);
      const found: Sourced = index % 2 === 0 ? { value: part, place } : this.look(part, place, item);
      const choices = wordsOf(found, part);
      isList ||= Array.isArray(found.value);
      if (texts.length * choices.length > MAX_ITEMS) {
        fail(found.place, `${quote(entry.value)} stands for more than the limit of ${MAX_ITEMS} names`);
      }
      texts = texts.flatMap((text) => choices.map((choice) => text + choice));
    }
    return isList ? texts : texts[0];
  }

  /** A parameter that no stage uses is most likely misspelt. */
  requireAllUsed(stages: Entry): void {
    const uses = [...JSON.stringify(stages.value).matchAll(REFERENCE)].map(([, name]) => name.trim());
    for (const [name] of flatten(this.values)) {
      if (uses.some((used) => isWithin(name, used) || isWithin(used, name))) continue;
      const guess = nearest(name, uses);
      fail(this.placeOf(name), `no stage uses the parameter "${name}"${guess ? suggest(name, [guess]) : ''}`);
    }
  }
}
