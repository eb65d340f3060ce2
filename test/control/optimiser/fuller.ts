// Fuller's problem on a grid, exactly, in X = (x, −y, 1): the signs are those of the three-level system near |3⟩.
import { transcribe } from '../../../src/paper/direct/schemes.ts';
import { repeat } from '../../../src/control/step.ts';
import { matrix, pullBack } from '../../../src/base/numerics/matrix.ts';

/** The end is free, as in the Fuller example of BOCOP. The guesses and scales are the paper's for Δ = 1. */
export function transcribeFuller([x, y], finalTime, steps) {
  const h = finalTime / steps;
  // x(t) = x + yt + ut²/2, so the cost is a form of (x, y, u) with the integrals of the products of 1, t and t²/2.
  const atEnd = [1, h, (h * h) / 2];
  const G = matrix(3, (i, j) => (atEnd[i] * atEnd[j] * h) / (i + j + 1));
  const step = (u) => ({
    change: [0, -h, (u * h * h) / 2, 0, 0, -u * h, 0, 0, 0],
    cost: pullBack(G, [1, 0, 0, 0, -1, 0, 0, 0, u]),
  });
  return {
    ...transcribe({ delta: 1, initial: [x, -y, 1], finalTime, steps, scheme: 'exact', weight: 0 }),
    cell: (count, u) => [repeat(step(u), count)],
    frequency: 1,
  };
}
