// The first card's picture of the hemisphere. Its caption names only what is drawn.
import type { TopLevelSpec } from 'vega-lite';
import { panel } from '../../../figure/charts/panel.ts';
import {
  FROM_ABOVE,
  axes,
  bareFrame,
  dotOnSphere,
  branchesOf,
  globe,
  onSphere,
  stateOf,
} from '../../../figure/charts/sphere.ts';
import { COLORS, figure, innerWidth, type Print } from '../../../figure/charts/theme.ts';
import { singularArcs, switchingCurve } from '../../../paper/shooting/curve.ts';
import type { optimalTrajectory } from '../../../paper/shooting/trajectory.ts';
import { TARGET } from '../../../paper/model/three-level.ts';
import { isAtTarget, type Solved } from '../solution.ts';

/** The hemisphere's picture spans exactly this far from the pole on each side, so a click can be read off it. */
export const HEMISPHERE_REACH = 1.25;

/** The target's dot covers this much of the hemisphere's radius. */
const DOT = 0.02;
/** More turns than this lie about two pixels apart on a phone. */
const MOST_TURNS = 60;

function trajectoryKey(solution: Solved): string | undefined {
  if (isAtTarget(solution)) return undefined;
  const states = [solution.initial, ...solution.switchings.map(({ state }) => state)];
  if (states.every(([x1, x2]) => Math.hypot(x1, x2) < DOT)) return 'The trajectory is too short to see.';
  const turns = Math.round((solution.delta * solution.finalTime) / (2 * Math.PI));
  return turns > MOST_TURNS
    ? `The trajectory makes about ${turns} turns, which merge into the shading.`
    : 'The trajectory is black.';
}

export function hemisphereChart(
  { solution, trajectory }: ReturnType<typeof optimalTrajectory>,
  print: Print,
): TopLevelSpec {
  const [curve, singular] = [switchingCurve(solution.delta), singularArcs(solution.delta)];
  const sentences = [
    'The north hemisphere, x₃ ≥ 0, is seen from above the target (blue). The control changes sign on the switching curve, in red.',
    trajectoryKey(solution),
    solution.initial[2] < 0 && 'What lies south of the equator is faint.',
    singular.length > 0 && 'The singular arcs, where the control is off, are green.',
  ];
  const range = [-HEMISPHERE_REACH, HEMISPHERE_REACH] as const;
  const branches = branchesOf(curve).map((branch) => branch.map(stateOf));
  const view = panel(
    bareFrame(innerWidth(print), print.fontSize, range, range),
    globe(FROM_ABOVE),
    axes(FROM_ABOVE, 1.04),
    onSphere(FROM_ABOVE, singular, { color: COLORS.green, width: 5 }),
    onSphere(FROM_ABOVE, [trajectory.map(stateOf)], {
      color: COLORS.black,
      width: Math.min(1.4, 3000 / trajectory.length),
    }),
    onSphere(FROM_ABOVE, branches, { color: COLORS.red, width: 1.8 }),
    dotOnSphere(FROM_ABOVE, stateOf(trajectory[0]), COLORS.black),
    dotOnSphere(FROM_ABOVE, TARGET, COLORS.blue),
  );
  return figure(print, sentences.filter(Boolean).join(' '), { ...view, autosize: 'none', padding: 0 });
}
