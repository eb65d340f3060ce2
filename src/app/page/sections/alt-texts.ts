// What each figure looks like, for a reader who cannot see it. The caption beside it has the run's numbers.
import type { Product } from '../../../pipeline/manifest.ts';

/** By the name of the script that draws the figure. */
const LOOKS = new Map(
  Object.entries({
    'self-similarity':
      'Three plots of the control against time, each a magnified end of the one before. In each, a square wave has ever narrower steps towards the final time.',
    trajectory:
      'A sphere on which the trajectory winds from its start to the north pole, crossing the switching curve on the way. An inset magnifies the last turns.',
    control:
      'The control as a square wave, over the smooth switching function, whose zeros fall on the jumps. On a logarithmic axis of the time to go, the last jumps are evenly spaced.',
    'switching-curves':
      'One switching curve for each Δ, seen from above the pole. Each has two branches, which leave the centre in opposite directions and end on the equator.',
    'direct-controls':
      'The controls of the direct method on grids of different sizes, and the optimal control, as steps against time. Beside each is a magnified view of its end.',
    'level-scheme':
      'Three energy levels. An arrow marked Δ joins levels 1 and 2, an arrow marked u joins levels 2 and 3, and level 1 decays.',
    fuller:
      'The plane of position and velocity. A trajectory of parabolic arcs winds into the origin, and changes arc on the switching curve. A second panel magnifies the origin.',
    'fuller-vs-quantum':
      "The atom's trajectory and Fuller's approximation, each with its switching curve, wind into the target side by side. A second panel magnifies the target.",
    convergence:
      "Three plots against the direct method's number of steps: its distance from the target, its cost beside the optimal cost, and the gap between those on a logarithmic scale.",
    refinement:
      "The direct method's excess cost against its number of steps, on logarithmic axes, and two magnified views of the end of its finest control over the optimal one.",
    synthesis:
      'The north hemisphere from above, once for each Δ. The switching curve divides it into a region with u = +1 and one with u = −1, and sample trajectories lead to the centre.',
    'switching-budget':
      'The excess cost, on a logarithmic scale, against the number of switchings allowed, with one series for each Δ and a dashed line for the predicted fall.',
    hardware:
      'Panels (a) and (c) show short and long pulses as they leave a slow filter, against time. Panels (b) and (d) show the fidelity of each against the error in Δ. The last two show the worst fidelity against the duration of the pulse, first without decay and then with it.',
    why: 'Two ways to stop a cart. The fastest brakes once. The cheapest brakes a little later, overshoots, and repeats that on an ever smaller scale. The cost against the braking point is a valley, with the fastest stop on its slope.',
    deadline:
      'The cheapest control for each of several deadlines, as steps against time, and the excess cost against the time saved, with the number of switchings marked. A last panel, if the run has its data, gives the extra cost of the fastest pulse against Δ.',
    chains:
      'For several systems, the lengths of the last arcs fall along straight lines on a logarithmic scale, with the arcs of a grid as marks on their first part. Below, the ratios of successive lengths level off at the dashed, predicted ratios.',
  }),
);

/** A figure of the user's has only its caption to go by. So has one of ours that has no motion to show. */
export function altText({ script, description }: Product, hasMotion: boolean): string {
  const look = hasMotion && LOOKS.get(script?.split('/').at(-1) ?? '');
  return look || description.split(/(?<=\.)\s/)[0];
}
