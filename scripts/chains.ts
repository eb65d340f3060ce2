// Beyond the paper: the arcs of other systems, on a grid and exactly, beside what the test for chattering predicts.
import { RESOLVED_STEPS, cascadeOf, type Cascade } from '../src/lab/design/arcs.ts';
import { classifySystem, type Classification } from '../src/paper/chain/classify.ts';
import { checkCase, designPulse, type DesignCase } from '../src/lab/design/design.ts';
import { solveSystem } from '../src/lab/design/exact.ts';
import { messageOf } from '../src/base/input/error.ts';
import { modulus } from '../src/base/numerics/complex.ts';
import { checkSystem, type System } from '../src/control/system.ts';
import { refuse, type Check } from '../src/base/input/checks.ts';
import { inFile } from '../src/base/input/text.ts';
import { significant } from '../src/base/numerics/rounding.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';

export interface ChainRow
  extends Pick<Classification, 'verdict' | 'order' | 'ratio'>, Pick<Cascade, 'ended'> {
  system: string;
  steps: number;
  cost: number;
  fidelity: number;
  converged: boolean;
  /** A file of release 2 lacks the column. */
  couplings?: string;
}

export interface ArcRow {
  system: string;
  arc: number;
  start: number;
  length: number;
}

interface Params {
  cases: Record<string, DesignCase>;
}

const MOST_CASES = 7;
/** The last arcs weigh so little that rounding moves their fifth digit. */
const ARC_DIGITS = 4;
const COST_DIGITS = 10;
/** At order 7, rounding moves the tenth digit of the shortest exact arcs. */
const EXACT_DIGITS = 8;

const checkCases: Check<unknown> = (value, name) => {
  const entries = typeof value === 'object' && value && !Array.isArray(value) ? Object.entries(value) : [];
  if (entries.length < 1 || entries.length > MOST_CASES)
    refuse(name, `a mapping of 1 to ${MOST_CASES} names to cases`, value);
  for (const [key, item] of entries) inFile(`${name}.${key}`, () => checkCase(item));
};

export const checks: Checks<Params> = { cases: checkCases };

const ARC_COLUMNS = {
  system: 'Its name in the pipeline file',
  arc: 'Number of the switching that begins it',
  start: 'Time of that switching',
  length: 'Its duration',
};

export const about: About = {
  systems: {
    description: 'For each system: whether it chatters, and the best pulse found on equal steps.',
    columns: {
      system: 'Its name in the pipeline file',
      verdict: 'chatters, first-order or undecided',
      order: 'Order of the singular arc that rests at the target',
      ratio: 'Predicted ratio of successive arcs, if it chatters',
      steps: 'The number of equal steps',
      cost: "The pulse's cost under the exact dynamics",
      fidelity: 'Population of the target at the end',
      converged: 'Whether the pulse is a local minimum',
      ended:
        `What follows the last listed arc: resolution (an arc of under ${RESOLVED_STEPS} steps), ` +
        'interior (a control inside its bounds) or time (the end of the pulse)',
      couplings: 'The sizes of its fixed couplings between levels, as a JSON list',
    },
  },
  arcs: {
    description: 'The arcs of each pulse at one bound, from its first switching on.',
    columns: ARC_COLUMNS,
  },
  exact: {
    description: 'The arcs of the exact optimum of each system that chatters, from its first switching on.',
    columns: ARC_COLUMNS,
  },
};

function couplingsOf(system: System): string {
  const sizes = checkSystem(system).drift.flatMap((row, level) => row.slice(level + 1).map(modulus));
  return JSON.stringify(sizes.filter((size) => size > 0).map((size) => significant(size, COST_DIGITS)));
}

/** None, with a warning, unless they are guaranteed to be the optimum's. */
function exactArcs(name: string, system: System): ArcRow[] {
  try {
    const { switchings, guaranteed, notes } = solveSystem(system);
    if (!guaranteed) throw new Error(notes.join(' '));
    return switchings.slice(0, -1).map(({ time, timeToGo }, k) => ({
      system: name,
      arc: k + 1,
      start: significant(time, EXACT_DIGITS),
      length: significant(timeToGo - switchings[k + 1].timeToGo, EXACT_DIGITS),
    }));
  } catch (error) {
    console.warn(`“${name}” has no exact arcs. ${messageOf(error)}`);
    return [];
  }
}

const chains: Stage<Params, object, { systems: ChainRow[]; arcs: ArcRow[]; exact: ArcRow[] }> = ({
  params,
}) => {
  const systems: ChainRow[] = [];
  const arcs: ArcRow[] = [];
  const exact: ArcRow[] = [];
  for (const [system, given] of Object.entries(params.cases)) {
    const { verdict, order, ratio } = classifySystem(given.system);
    if (verdict === 'chatters') exact.push(...exactArcs(system, given.system));
    const { control, steps, finalTime, cost, fidelity, converged } = designPulse(given);
    const { bound } = checkSystem(given.system);
    const cascade = cascadeOf(control.map((u) => u / bound));
    const timeOf = (count: number): number => significant((count * finalTime) / steps, ARC_DIGITS);
    cascade.arcs.forEach(({ start, length }, k) =>
      arcs.push({ system, arc: k + 1, start: timeOf(start), length: timeOf(length) }),
    );
    const outcome = {
      cost: significant(cost, COST_DIGITS),
      fidelity: significant(fidelity, COST_DIGITS),
      converged,
    };
    systems.push({
      system,
      verdict,
      order,
      ratio,
      steps,
      ...outcome,
      ended: cascade.ended,
      couplings: couplingsOf(given.system),
    });
  }
  return { systems, arcs, exact };
};

export default chains;
