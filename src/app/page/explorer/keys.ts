// The sentences that explain the first card's pictures. They name only what is drawn.
import { isAtTarget, type Solved } from '../solution.ts';
import { deepestZoom, repeats } from './zoom.ts';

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

export function hemisphereKey(solution: Solved, hasSingularArcs: boolean): string {
  const sentences = [
    'The north hemisphere, x₃ ≥ 0, is seen from above the target (blue). The control changes sign on the switching curve, in red.',
    trajectoryKey(solution),
    solution.initial[2] < 0 && 'What lies south of the equator is faint.',
    hasSingularArcs && 'The singular arcs, where the control is off, are green.',
  ];
  return sentences.filter(Boolean).join(' ');
}

export function zoomKey(solution: Solved, zoom: number): string {
  const deepest = deepestZoom(solution);
  if (zoom === deepest) return 'This is the deepest zoom, but the switchings go on without end.';
  const next = 'The next zoom starts at the dashed line';
  if (repeats(solution, zoom)) return `${next}, and shows the same control, upside down.`;
  for (let later = zoom + 1; later < deepest; later++) {
    if (repeats(solution, later))
      return `${next}. The control starts to repeat, upside down, at zoom ${later}.`;
  }
  return `${next}.`;
}
