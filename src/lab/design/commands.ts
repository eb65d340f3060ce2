// Between the user's controls and the optimiser's variables.
import { Propagator } from '../../control/propagator.ts';
import { limitOf, type Control } from '../../control/system-controls.ts';
import { linspace } from '../../base/sequence.ts';
import { envelopeOf, idleOf, usableOn, type Timing } from './goal.ts';

/** The barrier keeps a variable just off its bound. One as near as this is put on it, which can only lower the objective. */
const BARRIER_GAP = 1e-9;

/** By the Hamiltonian at each bound, which is the physics, whatever the control's unit. */
function compare(a: Control, b: Control): number {
  const [first, second] = [a, b].map(({ hamiltonian, low, high }) =>
    hamiltonian.flat(2).flatMap((entry) => [entry * high, entry * low]),
  );
  const at = first.findIndex((entry, k) => entry !== second[k]);
  return at < 0 ? 0 : second[at] - first[at];
}

/**
 * The system as the optimiser gets it: without the controls that move nothing, and with the rest in an order of their
 * own. The search's random numbers then fall in the same way however the controls were listed or named.
 */
export function essentialOf(propagator: Propagator): Propagator {
  const { system, hardware, rates } = propagator;
  if (system.controls.length === 1) return propagator;
  const moving = system.controls.filter((_, j) => rates.controls[j] > 0);
  const controls = (moving.length > 0 ? moving : system.controls.slice(0, 1)).toSorted(compare);
  return new Propagator({ ...system, controls, bound: Math.max(...controls.map(limitOf)) }, hardware);
}

function valueOf({ low, high }: Control, variable: number): number {
  if (Math.abs(variable) > 1 - BARRIER_GAP) return variable > 0 ? high : low;
  return (low + high) / 2 + ((high - low) / 2) * variable;
}

/** The pulse for the optimiser's `variables` of the `essential` system. Any other of the `controls` is idle. */
export function pulseFrom(
  variables: Float64Array,
  essential: Propagator,
  grid: Timing,
  controls = essential.system.controls,
) {
  const used = usableOn(essential, grid).system.controls;
  const lists = controls.map((control) => {
    const j = essential.system.controls.indexOf(control);
    const commands = Array.from(
      { length: grid.steps },
      (_, k) =>
        envelopeOf(grid, k) * (j < 0 ? idleOf(control) : valueOf(used[j], variables[used.length * k + j])),
    );
    return [control.name, commands] as const;
  });
  return { times: linspace(0, grid.finalTime, grid.steps), controls: Object.fromEntries(lists) };
}
