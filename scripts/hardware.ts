// Beyond the paper: three pulses from |2⟩ to |3⟩, all through the same filter, against an error in Δ.
import { checkDesignWeight, designPulse } from '../src/lab/design/design.ts';
import { solveOptimal } from '../src/paper/shooting/solve.ts';
import { integerIn, numberIn } from '../src/base/input/checks.ts';
import { Propagator } from '../src/control/propagator.ts';
import { PAPER } from '../src/paper/model/problem.ts';
import { performanceOf } from '../src/control/robustness.ts';
import { checkSystem, paperSystem } from '../src/control/system.ts';
import { decimals, significant } from '../src/base/numerics/rounding.ts';
import { last } from '../src/base/numerics/sequence.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';
import { pulseOf, uniformPulse, type Pulse } from '../src/lab/pulse/pulse.ts';

export interface Params {
  delta: number;
  riseTime: number;
  driftError: number;
  finalTime: number;
  steps: number;
  weight: number;
}

export type PulseName = 'optimum' | 'resonant' | 'designed';

export interface Tables {
  summary: {
    pulse: PulseName;
    finalTime: number;
    cost: number;
    fidelity: number;
    worstFidelity: number;
    converged: boolean;
  }[];
  shapes: { pulse: PulseName; time: number; command: number; field: number }[];
  scan: { pulse: PulseName; error: number; fidelity: number }[];
}

export const checks: Checks<Params> = {
  delta: numberIn(0.05, 100),
  riseTime: numberIn(0, 10),
  driftError: numberIn(1e-6, 0.4),
  finalTime: numberIn(0.1, 20),
  steps: integerIn(2, 10_000),
  weight: checkDesignWeight,
};

const pulse =
  'optimum (for ideal hardware), resonant (u = cos(delta t) for a time of pi) or designed (for this hardware)';

export const about: About = {
  summary: {
    description: 'How three pulses fare through the filter.',
    columns: {
      pulse,
      finalTime: 'Length of the command',
      cost: 'Integral of x1^2, with no error in delta',
      fidelity: 'Population of |3> at the end, with no error in delta',
      worstFidelity: 'The least fidelity over the range of errors that the design is for',
      converged: 'False if the optimiser stopped short of a minimum',
    },
  },
  shapes: {
    description: 'The three pulses, as the generator plays them and as the atom sees them.',
    columns: {
      pulse,
      time: 'Time since the start',
      command: 'Holds until the next row',
      field: 'The control at the atom, at this time',
    },
  },
  scan: {
    description: 'The fidelity of the three pulses, over twice the range of errors that the design is for.',
    columns: { pulse, error: 'Relative error in delta', fidelity: 'Population of |3> at the end' },
  },
};

const DIGITS = 6;
/** Of a shape, besides the steps' edges. */
const SHAPE_POINTS = 400;
/** Of the plain drive: it then differs from a cosine by about 0.1% of its effect. */
const STEPS_PER_RADIAN = 6;

/** On average half of u = cos Δt is resonant, so a full transfer takes twice the π/2 of two levels. */
function resonantDrive(delta: number): Pulse {
  const steps = Math.ceil(STEPS_PER_RADIAN * Math.PI * Math.max(delta, 1));
  return uniformPulse(
    Array.from({ length: steps }, (_, k) => Math.cos((delta * Math.PI * (k + 0.5)) / steps)),
    Math.PI,
  );
}

function shapeOf(propagator: Propagator, commands: Pulse): Omit<Tables['shapes'][number], 'pulse'>[] {
  let step = 0;
  const rows = propagator.watch(commands, SHAPE_POINTS).map(({ time, field }) => {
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

const hardware: Stage<Params, object, Tables> = ({
  params: { delta, riseTime, driftError, finalTime, steps, weight },
}) => {
  const problem = { delta, initial: PAPER.initial };
  const system = paperSystem(problem);
  const design = designPulse({ system, finalTime, steps, weight, riseTime, driftError });
  const pulses: [PulseName, Pulse][] = [
    ['optimum', pulseOf(solveOptimal(problem))],
    ['resonant', resonantDrive(delta)],
    ['designed', uniformPulse(design.control, finalTime)],
  ];
  const [propagator, wider] = [1, 2].map(
    (reach) => new Propagator(checkSystem(system), { riseTime, driftError: reach * driftError }),
  );
  return {
    summary: pulses.map(([name, commands]) => {
      const performance = performanceOf(propagator, commands);
      const [cost, fidelity, worstFidelity] = [
        performance.cost,
        performance.fidelity,
        performance.worstFidelity,
      ].map((x) => significant(x, DIGITS));
      return {
        pulse: name,
        finalTime: last(commands.times),
        cost,
        fidelity,
        worstFidelity,
        converged: name !== 'designed' || design.converged,
      };
    }),
    shapes: pulses.flatMap(([name, commands]) =>
      shapeOf(propagator, commands).map((row) => ({ pulse: name, ...row })),
    ),
    scan: pulses.flatMap(([name, commands]) =>
      performanceOf(wider, commands).scans[0].points.map(({ error, fidelity }) => ({
        pulse: name,
        error,
        fidelity: decimals(fidelity, DIGITS),
      })),
    ),
  };
};

export default hardware;

// Released as quantum-chattering/scripts/hardware
