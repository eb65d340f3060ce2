// Newton's method on the arcs' lengths, by multiple shooting. A piece's unknowns are W at its beginning and the logarithm
// of its length. The equations are:
//
//   X(0) is parallel to the start                               k equations
//   Φ = 0 at each switching but the last k                      the tail's fixed ratio takes their place
//   each piece, followed backward, leads from the next one's W to its own
import { apply } from '../../base/numerics/matrix.ts';
import { peakOf } from '../../base/pulse.ts';
import { minBy } from '../../base/sequence.ts';
import type { Flow, Piece } from './flow.ts';
import { solveStaircase, type Equation } from './staircase.ts';

/** In the logarithm of a length. */
const LONGEST_STEP = 0.3;
const MOST_STEPS = 30;
/** Below this, each step should square the error. One that does not even halve it is rounding. */
const QUADRATIC = 1e-6;
/** The step after one as short as this would change no digit. */
const SETTLED = 1e-10;

type Slopes = [unknown: number, slope: number][];

function equationsOf(flow: Flow, pieces: Piece[], j: number): Equation[] {
  const [{ control, length, begin }, next] = [pieces[j], pieces.at(j + 1)];
  const [k, n] = [flow.order, begin.length];
  // The entries of W differ by hundreds of powers of ten, so each equation is divided by its largest term.
  const size = [...begin.map((w, i) => Math.abs(w) + Math.abs(next?.begin[i] ?? 0)), 1];
  function equation(residual: number, slopes: Slopes): Equation {
    const largest = slopes.reduce(
      (most, [i, slope]) => Math.max(most, Math.abs(slope) * size[i % (n + 1)]),
      0,
    );
    const row = new Array<number>(2 * n + 3).fill(0);
    for (const [i, slope] of slopes) row[i] = slope / largest;
    row[2 * n + 2] = -residual / largest;
    return row;
  }

  const rows: Equation[] = [];
  if (j === 0) {
    const { start } = flow.chain;
    const most = minBy([...start.keys()], (i) => -Math.abs(start[i]));
    for (const [i, x] of start.entries()) {
      // prettier-ignore
      if (i !== most) rows.push(equation(begin[i] * start[most] - begin[most] * x, [[i, start[most]], [most, -x]]));
    }
  } else if (pieces[j - 1].control !== control && j <= pieces.length - k) {
    const [y, z, Pk, Pz] = [k - 1, k, n - 2, n - 1].map((i) => begin[i]);
    // prettier-ignore
    rows.push(equation(Pz * y - Pk * z, [[k - 1, Pz], [k, -Pk], [n - 2, -z], [n - 1, y]]));
  }
  // prettier-ignore
  if (next?.control === control) rows.push(equation(Math.log(length / next.length), [[n, 1], [2 * n + 1, -1]]));

  const M = flow.back(control, length);
  const reached = next ? apply(M, next.begin) : flow.tail(pieces[j]);
  const stretched = next
    ? flow.slope(reached, control).map((slope) => length * slope)
    : reached.map((w, i) => flow.powers[i] * w);
  for (let i = 0; i < n; i++) {
    const ofNext: Slopes = next ? begin.map((_, l) => [n + 1 + l, M[n * i + l]]) : [];
    rows.push(equation(reached[i] - begin[i], [[i, -1], [n, stretched[i]], ...ofNext]));
  }
  return rows;
}

/** Nothing, if it does not converge. */
export function newton(flow: Flow, guess: Piece[]): Piece[] | undefined {
  const n = flow.powers.length;
  let [pieces, before] = [guess, Infinity];
  for (let count = 0; count < MOST_STEPS; count++) {
    const blocks = pieces.map((_, j, all) => equationsOf(flow, all, j));
    const steps = solveStaircase(blocks, n + 1);
    const longest = peakOf(steps.map((step) => step[n]));
    if (!Number.isFinite(longest)) break;
    const part = Math.min(1, LONGEST_STEP / longest);
    const toGo = flow.toGo(pieces.map(({ length }) => length));
    const shifts = flow.toGo(pieces.map(({ length }, j) => part * steps[j][n] * length));
    pieces = pieces.map(({ control, length, begin }, j) => ({
      control,
      length: length * Math.exp(part * steps[j][n]),
      // W goes like a high power of the time to go, so that part of its step is taken as a factor.
      begin: begin.map((w, i) => {
        const growth = (flow.powers[i] * shifts[j]) / toGo[j];
        return (w * (1 - growth) + part * steps[j][i]) * Math.exp(growth);
      }),
    }));
    if (longest < SETTLED || (longest < QUADRATIC && longest > before / 2)) return pieces;
    before = longest;
  }
  return undefined;
}
