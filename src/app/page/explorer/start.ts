// Starts chosen on the picture, by pointer or by arrow keys. They are rounded, to be short in their field and in the address.
import { checkState } from '../../../paper/model/problem.ts';
import { decimals } from '../../../base/numerics/rounding.ts';
import { element } from './dom.ts';
import { HEMISPHERE_REACH } from './hemisphere.ts';

const DECIMALS = 3;
/** The most that rounding moves a coordinate. */
const ROUNDING = 0.0005;

/** The point of the hemisphere above (x₁, x₂). Beyond the outline it is the nearest point of the equator. */
export function above(x1: number, x2: number): number[] {
  const radius = Math.sqrt(x1 * x1 + x2 * x2);
  const point = radius > 1 ? [x1 / radius, x2 / radius, 0] : [x1, x2, Math.sqrt(1 - radius * radius)];
  return point.map((x) => decimals(x, DECIMALS));
}

/** A start after a step across the picture. It stays on its side of the equator. */
export function moved([x1, x2, x3]: readonly number[], [right, up]: readonly number[]): number[] {
  const [y1, y2, y3] = above(x1 + right, x2 + up);
  return [y1, y2, x3 < 0 && y3 > 0 ? -y3 : y3];
}

/** A point of the sphere that was rounded goes back onto it. Any other start stays, and earns the solver's note. */
export function unrounded(start: readonly number[]): readonly number[] {
  const length = (change: number): number =>
    Math.hypot(...start.map((x) => Math.max(0, Math.abs(x) + change)));
  const isRounded =
    start.every((x) => x === decimals(x, DECIMALS)) && length(-ROUNDING) <= 1 && length(ROUNDING) >= 1;
  return isRounded ? checkState(start, 'start') : start;
}

const STEP = 0.05;
const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowRight: [STEP, 0],
  ArrowLeft: [-STEP, 0],
  ArrowUp: [0, STEP],
  ArrowDown: [0, -STEP],
};

export function onPick(current: () => readonly number[], pick: (start: number[]) => void): void {
  const picture = element('hemisphere');
  picture.addEventListener('click', ({ clientX, clientY }) => {
    const { left, top, width, height } = picture.getBoundingClientRect();
    const [right, down] = [(clientX - left) / width, (clientY - top) / height];
    pick(above((2 * right - 1) * HEMISPHERE_REACH, (1 - 2 * down) * HEMISPHERE_REACH));
  });
  picture.addEventListener('keydown', (event) => {
    const move = ARROWS[event.key];
    if (!move || event.altKey || event.ctrlKey || event.metaKey) return; // Alt+Left is the browser's Back
    event.preventDefault();
    pick(moved(current(), move));
  });
}
