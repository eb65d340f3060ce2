// Figure 6: the three levels, their couplings and the relaxation.
import { arrow, label, lines, symbols } from '../../src/figure/charts/marks.ts';
import { math } from '../../src/figure/charts/math.ts';
import { panel } from '../../src/figure/charts/panel.ts';
import type { Point } from '../../src/figure/charts/polyline.ts';
import { bareFrame } from '../../src/figure/charts/sphere.ts';
import { COLORS, figure, innerWidth, printChecks } from '../../src/figure/charts/theme.ts';
import { checkState } from '../../src/paper/model/problem.ts';
import { linspace } from '../../src/base/sequence.ts';
import { withCheckedParams } from '../../src/pipeline/script.ts';
import { listed, sentences } from './caption.ts';
import type { FigureStage } from './common.ts';

export const checks = { ...printChecks, initial: checkState };

/** The middle of each level's line. */
const LEVELS: Point[] = [
  [2, 2.4],
  [5, 5.4],
  [8, 1.6],
];
const HALF_LENGTH = 1.1;
const COUPLING = { color: COLORS.red, width: 1.2 };
/** The area of a dot that holds the whole population. */
const FULL_DOT = 70;
/** A population this near a whole percentage differs from it only by rounding. */
const ROUNDING = 1e-14;

const shifted = ([x, y]: Point, dx: number, dy: number): Point => [x + dx, y + dy];

/** A wavy line down from a point, with a straight end for the arrow's head. */
function wave(from: Point, length: number): Point[] {
  const waves = linspace(0, 1, 72).map((t) =>
    shifted(from, 0.14 * Math.sin(6 * Math.PI * t), -0.75 * length * t),
  );
  return [...waves, shifted(from, 0, -length)];
}

const levelScheme: FigureStage<object, { initial: readonly number[] }> = ({
  params: { initial, ...print },
}) => {
  const [one, two, three] = LEVELS;
  const occupied = initial
    .map((amplitude, level) => ({ level, percent: Math.round(100 * amplitude * amplitude) }))
    .filter(({ percent }) => percent > 0);
  const isRounded = occupied.some(
    ({ level, percent }) => Math.abs(initial[level] * initial[level] - percent / 100) > ROUNDING,
  );
  const shares = occupied.map(({ level, percent }) => `${percent}% in |${level + 1}⟩`);
  const start = occupied.flatMap(({ level, percent }) => {
    const at = shifted(LEVELS[level], level === 2 ? -0.8 : level === 0 ? -0.5 : 0, 0);
    const name = percent === 100 ? 'start' : `start: ${percent}%`;
    return [
      symbols([at], COLORS.black, 'dot', (FULL_DOT * percent) / 100),
      label(at, name, [0, level === 2 ? -1.3 : 1.3]),
    ];
  });
  const target = shifted(three, 0.5, 0);
  return {
    figure: figure(
      print,
      sentences(
        'The three-level system. The fixed coupling Δ joins |1⟩ and |2⟩, and the control u(t) joins |2⟩ and |3⟩ (red).',
        `The population starts with ${isRounded ? 'about ' : ''}${listed(shares)} (black), and its target is |3⟩ (blue). The level |1⟩ relaxes,`,
        'so the cost is its population, integrated over time.',
        initial[2] < 0 && 'The amplitude of |3⟩ starts negative, and the target requires it to be +1.',
      ),
      panel(
        bareFrame(innerWidth(print) - 3 * print.fontSize, print.fontSize, [0.4, 9.6], [0.4, 6]),
        lines(
          LEVELS.map((level) => [shifted(level, -HALF_LENGTH, 0), shifted(level, HALF_LENGTH, 0)]),
          { color: COLORS.black, width: 1.5 },
        ),
        label(shifted(one, -HALF_LENGTH, 0), '|1⟩', [-1, 0]),
        label(shifted(two, HALF_LENGTH, 0), '|2⟩', [1, 0]),
        label(shifted(three, HALF_LENGTH, 0), '|3⟩', [1, 0]),
        arrow([shifted(one, 0.6, 0.15), shifted(two, -0.6, -0.15)], COUPLING, 2),
        arrow([shifted(three, -0.5, 0.15), shifted(two, 0.6, -0.15)], COUPLING, 2),
        label([3.5, 3.9], 'Δ', [-1, 0.6], COLORS.red),
        label([6.55, 3.5], math('$u(t)$'), [1, 0.6], COLORS.red),
        arrow(wave(shifted(one, 0, -0.15), 1.7), { color: COLORS.black }),
        label(shifted(one, 0.2, -0.9), 'relaxation', [1, 0]),
        ...start,
        symbols([target], COLORS.blue, 'dot', FULL_DOT),
        label(target, 'target', [0, 1.3], COLORS.blue),
      ),
    ),
  };
};

export default withCheckedParams(checks, levelScheme);
