// Fuller's problem on a grid, exactly, in X = (x, −y, 1): the signs are those of the three-level system near |3⟩.
import type { Point } from '../../src/model/fuller.ts';
import { matrix, pullBack, type Transcription } from '../../src/model/step.ts';

/** The end is free, as in the Fuller example of BOCOP. */
export function transcribeFuller([x, y]: Point, finalTime: number, steps: number): Transcription {
  const h = finalTime / steps;
  // x(t) = x + yt + ut²/2, so the cost is a form of (x, y, u) with the integrals of the products of 1, t and t²/2.
  const atEnd = [1, h, (h * h) / 2];
  const G = matrix((i, j) => (atEnd[i] * atEnd[j] * h) / (i + j + 1));
  return {
    initial: [x, -y, 1],
    target: [0, 0, 1],
    weight: 0,
    finalTime,
    steps,
    step: (u) => ({
      change: [0, -h, (u * h * h) / 2, 0, 0, -u * h, 0, 0, 0],
      cost: pullBack(G, [1, 0, 0, 0, -1, 0, 0, 0, u]),
    }),
    frequency: 1,
    gain: 1,
  };
}
