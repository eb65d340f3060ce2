// Beyond the paper: pulses from |2⟩ to |3⟩, all through the same filter, against an error in Δ.
import { checkDesignWeight } from '../src/lab/design/design.ts';
import { performanceOf } from '../src/control/robustness.ts';
import { integerIn, numberIn } from '../src/base/input/checks.ts';
import { decimals, significant } from '../src/base/numerics/rounding.ts';
import { last, linspace } from '../src/base/sequence.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';
import type { Pulse } from '../src/base/pulse.ts';
import { Lab, MOST_STEPS, type Contender, type Settings } from './hardware/lab.ts';

export interface Params extends Settings {
  /** How many durations are compared, from the optimum's to `finalTime`. Without it there are only three pulses. */
  durations?: number;
  /** The rate at which |1⟩ decays, for a second comparison of the durations. */
  decay?: number;
}

export type PulseName = 'optimum' | 'resonant' | 'designed' | 'plain-short' | 'designed-short' | 'plain';

interface Outcome {
  finalTime: number;
  cost: number;
  fidelity: number;
  worstFidelity: number;
  converged: boolean;
}

export interface DurationRow extends Outcome {
  decay: number;
  pulse: 'optimum' | 'plain' | 'designed' | 'ignoring-decay';
}

export interface Tables {
  /** A file of release 2 lacks the last two columns, and its pulses are not advanced. */
  summary: ({ pulse: PulseName } & Outcome & { advance?: number; unadvancedFidelity?: number })[];
  shapes: { pulse: PulseName; time: number; command: number; field: number }[];
  scan: { pulse: PulseName; error: number; fidelity: number }[];
  durations?: DurationRow[];
}

export const checks: Checks<Params> = {
  delta: numberIn(0.05, 100),
  riseTime: numberIn(0, 10),
  driftError: numberIn(1e-6, 0.4),
  finalTime: numberIn(0.1, 20),
  steps: integerIn(2, MOST_STEPS),
  weight: checkDesignWeight,
  durations: (value, name) => value === undefined || integerIn(2, 20)(value, name),
  decay: (value, name) => value === undefined || numberIn(0, 10)(value, name),
};

const PLAIN = 'plain (a cosine at the frequency delta, or a square wave where that is too weak)';
const pulse =
  'optimum (for ideal hardware), resonant (a cosine at the frequency delta, for a time of pi), designed (for this ' +
  `hardware), or ${PLAIN}, which is as long as designed. With -short, a pulse is as long as the optimum.`;
const OUTCOME = {
  finalTime: 'Length of the command',
  cost: 'Integral of x1^2, with no error in delta',
  fidelity: 'Population of |3> at the end, with no error in delta',
  worstFidelity: 'The least fidelity over the range of errors that the design is for',
  converged: 'False if the optimiser stopped short of a minimum',
};

export const about: About = {
  summary: {
    description: 'How each pulse does through the filter.',
    columns: {
      pulse,
      ...OUTCOME,
      advance: "How much earlier the pulse is played, to make up for the filter's delay",
      unadvancedFidelity: 'What the fidelity would be without that',
    },
  },
  shapes: {
    description: 'The pulses, as the generator plays them and as the atom sees them.',
    columns: {
      pulse,
      time: 'Time since the start',
      command: 'Holds until the next row',
      field: 'The control at the atom, at this time',
    },
  },
  scan: {
    description: 'The fidelity of each pulse, over twice the range of errors that the design is for.',
    columns: { pulse, error: 'Relative error in delta', fidelity: 'Population of |3> at the end' },
  },
  durations: {
    description: 'Pulses of several durations through the filter, without and with a decay of level 1.',
    columns: {
      decay: 'The rate at which the population of |1> is lost',
      pulse: `optimum (for ideal hardware), ${PLAIN}, designed (for this hardware and decay) or ignoring-decay (for the hardware alone)`,
      ...OUTCOME,
      cost: `${OUTCOME.cost}; times the decay, if there is one`,
    },
  },
};

const DIGITS = 6;
/** Of a shape, besides the steps' edges. */
const SHAPE_POINTS = 400;

const durationOf = ({ commands }: Contender): number => last(commands.times);

function outcomeOf(lab: Lab, contender: Contender): Outcome {
  const { cost, fidelity, worst } = performanceOf(lab.propagator, contender.commands);
  return {
    finalTime: durationOf(contender),
    cost: significant(cost, DIGITS),
    fidelity: significant(fidelity, DIGITS),
    worstFidelity: significant(worst.fidelity, DIGITS),
    converged: contender.converged,
  };
}

function shapeOf({ propagator }: Lab, commands: Pulse): Omit<Tables['shapes'][number], 'pulse'>[] {
  let step = 0;
  const rows = propagator.watch(commands, SHAPE_POINTS).map(({ time, fields: [field] }) => {
    while (commands.times[step + 1] <= time) step++;
    const command = step < commands.controls.length ? commands.controls[step] : 0;
    return {
      time: decimals(time, DIGITS),
      command: decimals(command, DIGITS),
      field: decimals(propagator.tau > 0 ? field : command, DIGITS),
    };
  });
  return rows.filter(({ time }, k) => time !== rows[k + 1]?.time);
}

/** `lossless` is the same lab without its decay. */
function durationRows(lab: Lab, lossless: Lab, optimum: Contender, times: number[]): DurationRow[] {
  const series: [DurationRow['pulse'], Contender[]][] = [
    ['optimum', [optimum]],
    ['plain', times.map((time) => lab.plain(time))],
    ['designed', times.map((time) => lab.designed(time))],
    ['ignoring-decay', lab === lossless ? [] : times.map((time) => lossless.designed(time))],
  ];
  return series.flatMap(([name, contenders]) =>
    contenders.map((contender) => ({
      decay: lab.decay,
      pulse: name,
      ...outcomeOf(lab, contender),
    })),
  );
}

const hardware: Stage<Params, object, Required<Tables>> = ({ params: { durations, decay, ...settings } }) => {
  const lab = new Lab(settings);
  const optimum = lab.optimum();
  const [short, long] = [durationOf(optimum), settings.finalTime];
  const pulses: [PulseName, Contender][] = [
    ['optimum', optimum],
    ['resonant', lab.resonant()],
    ['designed', lab.designed(long)],
  ];
  if (durations)
    pulses.push(
      ['plain', lab.plain(long)],
      ['plain-short', lab.plain(short)],
      ['designed-short', lab.designed(short)],
    );
  const labs = decay ? [lab, new Lab(settings, decay)] : [lab];
  return {
    summary: pulses.map(([name, contender]) => ({
      pulse: name,
      ...outcomeOf(lab, contender),
      advance: significant(contender.advance, DIGITS),
      unadvancedFidelity: significant(contender.unadvancedFidelity, DIGITS),
    })),
    shapes: pulses.flatMap(([name, { commands }]) =>
      shapeOf(lab, commands).map((row) => ({ pulse: name, ...row })),
    ),
    scan: pulses.flatMap(([name, { commands }]) =>
      lab.scan(commands).map(({ error, fidelity }) => ({
        pulse: name,
        error,
        fidelity: decimals(fidelity, DIGITS),
      })),
    ),
    durations: durations
      ? labs.flatMap((one) => durationRows(one, lab, optimum, linspace(short, long, durations - 1)))
      : [],
  };
};

export default hardware;
