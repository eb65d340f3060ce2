// Choosing a start on the picture of the hemisphere, by pointer or by arrow keys.
import { HEMISPHERE_REACH } from './charts.ts';
import { element } from './dom.ts';
import { above, moved } from './start.ts';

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
