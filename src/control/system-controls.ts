// The controls of a system, in either form: one `control` with its `bound`, or several `controls` by name.
import { numberIn, quote, refuse, type Check } from '../base/input/checks.ts';
import { InputError, isInputError } from '../base/input/error.ts';
import { onlyKeys } from '../base/input/keys.ts';
import type { Complex } from '../base/numerics/complex.ts';
import { LARGEST, realOf, shown, type Values } from './system-values.ts';

export interface Control {
  /** A system's lone `control` is called "control". */
  name: string;
  hamiltonian: Complex[][];
  low: number;
  high: number;
}

const MAX_CONTROLS = 4;
const SMALLEST_BOUND = 1e-18;

export const checkBound: Check<number> = numberIn(SMALLEST_BOUND, LARGEST);

/** A name heads a column of the pulse file, where it must need no quotes and be no formula. */
const NAME = /^\p{L}[\p{L}\p{M}\p{N}_+-]{0,31}$/u;

/** The largest size that a control may have. */
export const limitOf = ({ low, high }: Control): number => Math.max(-low, high);

export const isSymmetric = ({ low, high }: Control): boolean => low === -high;

const USE_CONTROLS = 'several controls belong under "controls", each with its name and its hamiltonian';

/** `control: [H₁, H₂]` is a natural mistake. For two levels it can also be one matrix of [re, im] pairs. */
function matricesIn(value: unknown, levels: number): unknown[][][] | undefined {
  const isRow = (row: unknown) => Array.isArray(row) && row.length === levels;
  const isMatrix = (item: unknown): item is unknown[][] => isRow(item) && (item as unknown[]).every(isRow);
  return Array.isArray(value) && value.length > 0 && value.every(isMatrix) ? value : undefined;
}

const couldBeHamiltonian = (H: unknown[][]): boolean =>
  H[0][1] === H[1][0] && H.flat().some((entry) => entry !== 0);

function loneControl(value: unknown, bound: unknown, values: Values, notes: string[]): Control {
  const { levels, places } = values;
  const matrices = matricesIn(value, levels);
  const isList = matrices && (levels > 2 || matrices.length !== 2 || matrices.every(couldBeHamiltonian));
  let hamiltonian: Complex[][];
  try {
    hamiltonian = values.hamiltonian(value, ['control'], 'control');
  } catch (error) {
    if (!isList || !isInputError(error)) throw error;
    throw new InputError(`${error.message}. If it is a list of matrices: ${USE_CONTROLS}`);
  }
  if (isList) {
    const rows = hamiltonian.map((row) => `[${row.map(shown).join(', ')}]`).join(', ');
    notes.push(
      `The control is read as one complex matrix, [${rows}], with each pair as [re, im]. If two matrices were meant: ${USE_CONTROLS}.`,
    );
  }
  if (Array.isArray(bound))
    places.fail(
      ['bound'],
      'bound must be one number; for a low and a high bound, put the control under "controls"',
    );
  const high = places.at(['bound'], () => checkBound(realOf(bound, 'bound'), 'bound'));
  return { name: 'control', hamiltonian, low: -high, high };
}

function boundsOf(value: unknown, name: string): [low: number, high: number] {
  if (!Array.isArray(value)) {
    const high = checkBound(realOf(value, name), name);
    return [-high, high];
  }
  if (value.length !== 2) refuse(name, 'one number, or [low, high]', value);
  const [low, high] = value.map((end) =>
    numberIn(-LARGEST, LARGEST)(realOf(end, name), `each end of ${name}`),
  );
  if (low === high)
    throw new InputError(`${name} leaves the control no freedom; a fixed term belongs in drift`);
  return high - low >= SMALLEST_BOUND ? [low, high] : refuse(name, '[low, high], with low below high', value);
}

function namedControl(name: string, value: unknown, values: Values): Control {
  const { places } = values;
  const trail = ['controls', name];
  if (!NAME.test(name)) {
    const rule = 'begin with a letter, and have up to 32 letters, digits and signs _ + -';
    places.fail(trail, `a control's name must ${rule}, but is ${quote(name)}`);
  }
  if (name.toLowerCase() === 'time')
    places.fail(trail, `a control cannot be called ${quote(name)}, which is the pulse file's first column`);
  if (/^(?:nan|inf|infinity|true|false)$/i.test(name))
    places.fail(
      trail,
      `a control cannot be called ${quote(name)}, which a table's reader would take for a value`,
    );
  const given = onlyKeys(value, `the control ${name}`, ['hamiltonian', 'bound'], (key, cause) =>
    places.fail(key === undefined ? trail : [...trail, key], cause),
  );
  const hamiltonian = values.hamiltonian(
    given.hamiltonian,
    [...trail, 'hamiltonian'],
    `the hamiltonian of ${name}`,
  );
  const [low, high] = places.at([...trail, 'bound'], () =>
    boundsOf(given.bound ?? 1, `the bound of ${name}`),
  );
  return { name, hamiltonian, low, high };
}

/** From the keys of a system, with the empty ones left out. What the user should know is added to `notes`. */
export function controlsOf(given: Record<string, unknown>, values: Values, notes: string[]): Control[] {
  const { control, controls, bound } = given;
  const fail = (key: string, cause: string): never => values.places.fail([key], cause);
  if (controls === undefined) {
    if (control === undefined) fail('control', 'the system needs a control, or several controls');
    if (typeof control === 'object' && !Array.isArray(control))
      fail('control', `control must be a matrix; ${USE_CONTROLS}`);
    return [loneControl(control, bound ?? 1, values, notes)];
  }
  if (control !== undefined) fail('control', 'a system has either control or controls, but this has both');
  if (bound !== undefined)
    fail('bound', 'with controls, each control has its own bound, beside its hamiltonian');
  if (typeof controls !== 'object' || controls === null || Array.isArray(controls))
    return fail(
      'controls',
      'controls must give each control by name, as in "pump: { hamiltonian: …, bound: 1 }"',
    );
  const entries = Object.entries(controls);
  if (entries.length === 0 || entries.length > MAX_CONTROLS)
    fail('controls', `controls must have 1 to ${MAX_CONTROLS} entries, but has ${entries.length}`);
  return entries.map(([name, value]) => namedControl(name, value, values));
}
