// The sentences that explain the first card's pictures. They name only what is drawn.
import type { Solved } from '../solution.ts';
import { isAtTarget } from '../solution.ts';
import { deepestZoom, repeats } from './zoom.ts';

export function hemisphereKey(solution: Solved, hasSingularArcs: boolean): string {
  const sentences = [
    'The north hemisphere is seen from above the target (blue).',
    isAtTarget(solution)
      ? 'The switching curve is red.'
      : 'The trajectory is black, and the switching curve red.',
    solution.initial[2] < 0 && 'What lies south of the equator is faint.',
    hasSingularArcs && 'The singular arcs are green.',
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
