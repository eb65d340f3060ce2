// Beyond the paper: what chattering is worth on real hardware.
import { rangeOf } from '../../src/figure/charts/axis.ts';
import { bandNote, controlAxis, steps, timeAxis, type Control } from '../../src/figure/charts/control.ts';
import type { Entry } from '../../src/figure/charts/legend.ts';
import { label, line, regions } from '../../src/figure/charts/marks.ts';
import { numberLabel } from '../../src/figure/charts/notation.ts';
import { legend, panel, panelSize } from '../../src/figure/charts/panel.ts';
import type { Point } from '../../src/figure/charts/polyline.ts';
import { COLORS, figure, printChecks } from '../../src/figure/charts/theme.ts';
import { numberIn, positive } from '../../src/base/input/checks.ts';
import { extent } from '../../src/base/numerics/sequence.ts';
import type { Params, PulseName, Tables } from '../hardware.ts';
import { deltaLabel, listed, sentences } from './caption.ts';
import type { FigureStage } from './common.ts';

export const checks = { ...printChecks, delta: positive, riseTime: numberIn(0, 10), driftError: positive };

const LOOKS: Record<PulseName, { name: string; title: string; color: string }> = {
  optimum: { name: 'optimum', title: 'optimum for ideal hardware', color: COLORS.red },
  resonant: { name: 'resonant', title: 'plain resonant drive', color: COLORS.black },
  designed: { name: 'designed', title: 'designed for this hardware', color: COLORS.blue },
};
const COMMAND = { color: COLORS.grey, width: 0.6, opacity: 0.6 };
const RANGE_OPACITY = 0.35;

const hardware: FigureStage<Tables, Pick<Params, 'delta' | 'riseTime' | 'driftError'>> = ({
  params: { delta, riseTime, driftError, ...print },
  inputs: { summary, shapes, scan },
}) => {
  const time = timeAxis(extent(shapes.map((row) => row.time))[1]);
  const drawn = summary.map(({ pulse }, index) => {
    const rows = shapes.filter((row) => row.pulse === pulse);
    const command: Control = [
      { times: rows.map((row) => row.time), controls: rows.slice(0, -1).map((row) => row.command) },
      COMMAND,
    ];
    const x = { ...time, labels: index === summary.length - 1 };
    const frame = {
      ...panelSize(print, 0.18),
      tag: 'abc'[index],
      title: LOOKS[pulse].title,
      x,
      y: controlAxis(),
    };
    const field = line(
      rows.map((row) => [row.time, row.field]),
      { color: LOOKS[pulse].color, width: 0.9 },
    );
    return { frame, controls: [command], view: panel(frame, steps(...command), field) };
  });

  const range = rangeOf([1, ...scan.map(({ fidelity }) => fidelity)]);
  const edge = 100 * driftError;
  const band: Point[] = [
    [-edge, range[0]],
    [edge, range[0]],
    [edge, range[1]],
    [-edge, range[1]],
  ];
  const fidelities = panel(
    {
      ...panelSize(print, 0.55),
      tag: 'd',
      x: { title: 'error in Δ (%)', range: extent(scan.map(({ error }) => 100 * error)) },
      y: { title: 'fidelity', range },
    },
    regions([band], COLORS.faint, RANGE_OPACITY),
    label([0, range[0]], 'designed for', [0, 1], COLORS.grey),
    ...summary.map(({ pulse }) =>
      line(
        scan.filter((row) => row.pulse === pulse).map(({ error, fidelity }) => [100 * error, fidelity]),
        { color: LOOKS[pulse].color },
      ),
    ),
    legend(print, [
      ...summary.map(({ pulse }): Entry => [LOOKS[pulse].name, { color: LOOKS[pulse].color }]),
      ['command', COMMAND],
    ]),
  );

  const each = (key: 'cost' | 'fidelity' | 'worstFidelity'): string =>
    listed(summary.map((row) => row[key].toFixed(3)));
  const caption = sentences(
    `Three pulses for ${deltaLabel(delta)} from |2⟩, ${riseTime > 0 ? `through a filter with a rise time of ${numberLabel(riseTime)}` : 'without a filter'}.`,
    `(a) The optimum for ideal hardware, (b) the drive u = cos Δt for a time of π, and (c) the pulse designed for this hardware and an error of ±${numberLabel(edge)}% in Δ.`,
    'The command is grey, and the field at the atom is drawn over it.',
    bandNote(drawn),
    `(d) Their fidelity against the error in Δ. In that order, it is ${each('fidelity')} with no error, and at worst ${each('worstFidelity')} in the shaded range.`,
    `With no error the costs are ${each('cost')}.`,
    summary.some(({ converged }) => !converged) &&
      'The optimiser did not converge, and (c) is its last iterate.',
  );
  return { figure: figure(print, caption, { vconcat: [...drawn.map(({ view }) => view), fidelities] }) };
};

export default hardware;

// Released as quantum-chattering/scripts/figures/hardware
