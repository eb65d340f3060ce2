// A figure's stage only draws what another stage has written.
import { COLORS, figure, line, panel, panelSize, rangeOf, symbols } from '../../../stage.ts';
import type { Point, Print, Stage } from '../../../stage.ts';

const scanFigure: Stage<Print, Record<string, { delta: number; cost: number }[]>> = ({ params, inputs }) => {
  const points = inputs.costs.map(({ delta, cost }): Point => [delta, cost]);
  const frame = {
    ...panelSize(params, 0.7),
    x: { title: 'Δ', range: rangeOf(points.map(([x]) => x)) },
    y: { title: 'cost', range: rangeOf(points.map(([, y]) => y)) },
  };
  const view = panel(frame, line(points, { color: COLORS.blue }), symbols(points, COLORS.black));
  return { figure: figure(params, 'The least cost against the coupling Δ.', view) };
};

export default scanFigure;
