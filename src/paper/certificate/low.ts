// Which times of a reference to treat as low. This is a free choice, made in doubles: every choice gives a true bound.
import type { Arc, Path } from './path.ts';

/**
 * The heights to try. A low arc loses about its height, and the pulse's error over that height. So the first suits a pulse
 * that is right to rounding, and the others one from a grid.
 */
export const HEIGHTS = [1e-8, 1e-5, 1e-3, 3e-2];

/**
 * The path's arcs, cut so that those parts are low which stay within `height` of the equator, or within that time of a
 * switching which does. x₃ changes at a rate of at most |u|.
 */
export function markLow({ start, steps }: Path, height: number): Arc[] {
  const ends = new Map(steps.map(({ arc, state }) => [arc, state])); // the last step of each arc wins
  const isLow = [start, ...ends.values()].map(([, , x3]) => Math.abs(x3.roughly()) < height);
  return [...ends.keys()].flatMap(({ control, duration }, index): Arc[] => {
    const [startsLow, endsLow] = [isLow[index], isLow[index + 1]];
    const [head, tail] = [startsLow && index > 0 ? height : 0, endsLow ? height : 0];
    const staysLow = startsLow && endsLow && Math.abs(control) * duration <= 2 * height;
    if (staysLow || duration <= head + tail) return [{ control, duration, low: true }];
    return [
      { control, duration: head, low: true },
      { control, duration: duration - head - tail },
      { control, duration: tail, low: true },
    ].filter((arc) => arc.duration > 0);
  });
}
