// The controls of a system, in either form: one `control` with its `bound`, or several `controls` by name.
import { isFields, numberIn, onlyKeys, refuse } from '../base/input/checks.ts';
import { at, failAt, isInputError } from '../base/input/error.ts';
import { asMatrix, asVector } from '../base/input/pasted.ts';
import type { Complex } from '../base/numerics/complex.ts';
import { LARGEST, hamiltonianOf, plain, realOf } from './system-values.ts';

export interface Control {
  /** A system's lone `control` is called "control". */
  name: string;
  hamiltonian: Complex[][];
  low: number;
  high: number;
}

const MAX_CONTROLS = 4;
const SMALLEST_BOUND = 1e-18;

export const checkBound = numberIn(SMALLEST_BOUND, LARGEST);

/** A name heads a column of the pulse file, where it must need no quotes, and be no formula, value or first column. */
const NAME = /^(?!(?:time|nan|inf|infinity|true|false)$)\p{L}[\p{L}\p{M}\p{N}_+-]{0,31}$/iu;
const NAME_RULE =
  'a letter and up to 31 more letters, digits and signs _ + -, other than time, true, false, NaN or inf';

/** The largest size that a control may have. */
export const limitOf = ({ low, high }: Control): number => Math.max(-low, high);

export const isSymmetric = ({ low, high }: Control): boolean => low === -high;

const USE_CONTROLS = 'several controls belong under "controls", each with its name and its hamiltonian';

/** `control: [H₁, H₂]` is a natural mistake. For two levels it can also be one matrix of [re, im] pairs. */
function loneHamiltonian(value: unknown, levels: number, notes: string[]): Complex[][] {
  const isRow = (row: unknown): row is unknown[] => Array.isArray(row) && row.length === levels;
  const isMatrix = (H: unknown): H is unknown[][] => isRow(H) && H.every(isRow);
  const isHamiltonian = (H: unknown): boolean =>
    isMatrix(H) && (levels > 2 || (H[0][1] === H[1][0] && H.flat().some(Boolean)));
  const isSeveral = isFields(value) || (Array.isArray(value) && value.every(isHamiltonian));
  try {
    const H = hamiltonianOf(value, levels, 'control');
    const read = `The control is read as one complex matrix, ${JSON.stringify(H.map((row) => row.map(plain)))}`;
    if (isSeveral) notes.push(`${read}, with each pair as [re, im]. If two were meant: ${USE_CONTROLS}.`);
    return H;
  } catch (error) {
    if (isSeveral && isInputError(error)) error.message += `. It must be one matrix: ${USE_CONTROLS}`;
    throw error;
  }
}

function boundsOf(typed: unknown, name: string): Pick<Control, 'low' | 'high'> {
  const value = asVector(typed ?? 1);
  if (!Array.isArray(value)) {
    const high = checkBound(realOf(value, name), name);
    return { low: -high, high };
  }
  const [low, high] = value.map((end) =>
    numberIn(-LARGEST, LARGEST)(realOf(end, name), `each end of ${name}`),
  );
  if (value.length === 2 && high - low >= SMALLEST_BOUND) return { low, high };
  return refuse(
    name,
    'one number, or [low, high] with low below high (a fixed term belongs in drift)',
    value,
  );
}

function namedControl(name: string, value: unknown, levels: number): Control {
  if (!NAME.test(name)) refuse("a control's name", NAME_RULE, name);
  const { hamiltonian, bound } = onlyKeys(value, `the control ${name}`, ['hamiltonian', 'bound']);
  return {
    name,
    hamiltonian: at('hamiltonian', () => hamiltonianOf(hamiltonian, levels, `the hamiltonian of ${name}`)),
    ...at('bound', () => boundsOf(bound, `the bound of ${name}`)),
  };
}

/** From the keys of a system, with the empty ones left out. What the user should know is added to `notes`. */
export function controlsOf(
  { control, controls, bound }: Record<string, unknown>,
  levels: number,
  notes: string[],
): Control[] {
  if (controls === undefined) {
    if (control === undefined) failAt([], 'the system needs a control, or several controls');
    const hamiltonian = at('control', () => loneHamiltonian(asMatrix(control), levels, notes));
    if (Array.isArray(asVector(bound)))
      failAt(
        ['bound'],
        'bound must be one number; for a low and a high bound, put the control under "controls"',
      );
    return [{ name: 'control', hamiltonian, ...at('bound', () => boundsOf(bound, 'bound')) }];
  }
  if (control !== undefined)
    failAt(['control'], 'a system has either control or controls, but this has both');
  if (bound !== undefined)
    failAt(['bound'], 'with controls, each control has its own bound, beside its hamiltonian');
  const entries = isFields(controls) ? Object.entries(controls) : [];
  if (entries.length === 0 || entries.length > MAX_CONTROLS)
    failAt(
      ['controls'],
      `controls must give 1 to ${MAX_CONTROLS} controls by name, as in "pump: { hamiltonian: …, bound: 1 }"`,
    );
  return entries.map(([name, value]) =>
    at('controls', () => at(name, () => namedControl(name, value, levels))),
  );
}
