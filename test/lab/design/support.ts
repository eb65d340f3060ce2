import { randomNumbers } from '../../../src/control/optimiser/guesses.ts';
import { cases } from '../../fixtures/systems.json';

export { cases };
export const caseOf = (name) => cases.find((reference) => reference.name === name).case;

export const probeOf = ({ system, finalTime, steps }) => ({
  times: Array.from({ length: steps + 1 }, (_, k) => (finalTime * k) / steps),
  controls: Array.from({ length: steps }, (_, j) => 0.8 * (system.bound ?? 1) * Math.cos(0.37 * j)),
});

/** A resonant chain with these fixed couplings, and the control on one more link to the target. */
export function chain(couplings) {
  const n = couplings.length + 2;
  const matrix = (link) =>
    Array.from({ length: n }, (_, i) =>
      Array.from({ length: n }, (_, j) => (Math.abs(i - j) === 1 ? link(Math.min(i, j)) : 0)),
    );
  const cost = Array.from({ length: n }, (_, k) => (k === 0 ? 1 : 0));
  return {
    drift: matrix((k) => couplings[k] ?? 0),
    control: matrix((k) => (k === n - 2 ? 1 : 0)),
    cost,
    initial: n - 1,
    target: n,
  };
}

const complex = (entry) => (Array.isArray(entry) ? entry : [entry, 0]);
const turned = ([re, im], angle) => [
  re * Math.cos(angle) - im * Math.sin(angle),
  re * Math.sin(angle) + im * Math.cos(angle),
];

/** The same physics with the levels in another order, with other phases, and from another zero of energy. */
export function disguised(system, seed) {
  const random = randomNumbers();
  for (let k = 0; k < 20 * seed; k++) random();
  const order = system.drift
    .map((_, k) => [random(), k])
    .sort(([a], [b]) => a - b)
    .map(([, k]) => k);
  const phases = order.map(() => Math.PI * random());
  const hamiltonian = (H, offset) =>
    order.map((a, i) =>
      order.map((b, j) =>
        i === j ? complex(H[a][a])[0] + offset : turned(complex(H[a][b]), phases[i] - phases[j]),
      ),
    );
  const amplitude = (level) =>
    Array.isArray(system.initial)
      ? complex(system.initial[level])
      : [Number(level + 1 === system.initial), 0];
  return {
    ...system,
    drift: hamiltonian(system.drift, 8),
    control: hamiltonian(system.control, 0.5),
    ...Object.fromEntries(
      ['cost', 'decay'].filter((key) => key in system).map((key) => [key, order.map((k) => system[key][k])]),
    ),
    initial: order.map((level, i) => turned(amplitude(level), phases[i] + seed)),
    target: order.indexOf(system.target - 1) + 1,
  };
}

const [X, Y] = ['[0 0.5; 0.5 0]', '[0 -0.5i; 0.5i 0]'];
const driftOf = (detuning) => `[${detuning} 0; 0 ${-detuning}]`;

export const detunedQubit = (detuning, initial = [2, 1], target = [1, -2]) => ({
  drift: driftOf(detuning),
  control: X,
  initial,
  target,
});

export const iqQubit = (detuning, initial = 1, target = 2) => ({
  drift: driftOf(detuning),
  controls: { I: { hamiltonian: X }, Q: { hamiltonian: Y } },
  initial,
  target,
});
