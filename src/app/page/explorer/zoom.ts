// Zoom n shows the last t_f / αⁿ of a control.
import { ALPHA } from '../../../paper/model/fuller.ts';
import type { Solved } from '../solution.ts';

/** For the bound 1 the solver lists switchings down to a time to go of 1e-9, which in this span is less than a pixel. */
const SHORTEST_SPAN = 1e-6;
/** Two zooms look the same if their switchings agree to this part of the width. */
const SAME_PLACE = 0.005;

export const deepestZoom = ({ finalTime, bound = 1 }: Solved): number =>
  Math.max(0, Math.floor(Math.log((finalTime * bound) / SHORTEST_SPAN) / Math.log(ALPHA)));

export const spanOf = ({ finalTime }: Solved, zoom: number): number =>
  finalTime * Math.exp(-zoom * Math.log(ALPHA));

/** The switchings that a zoom tells from the end, placed in parts of its width. */
function visibleIn(solution: Solved, zoom: number): { place: number; control: number }[] {
  const span = spanOf(solution, zoom);
  return solution.switchings
    .map(({ timeToGo, controlAfter }) => ({ place: timeToGo / span, control: controlAfter }))
    .filter(({ place }) => place < 1);
}

/** Whether the next zoom shows the same control as this one, upside down. */
export function repeats(solution: Solved, zoom: number): boolean {
  const [now, next] = [visibleIn(solution, zoom), visibleIn(solution, zoom + 1)];
  return (
    next.length > 0 &&
    next.every(
      ({ place, control }, n) => Math.abs(now[n].place - place) < SAME_PLACE && now[n].control === -control,
    )
  );
}
