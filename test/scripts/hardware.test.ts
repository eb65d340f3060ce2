import { beforeEach, describe, expect, test, vi } from 'vitest';
import hardwareFigure from '../../scripts/figures/hardware.ts';
import hardware, { checks } from '../../scripts/hardware.ts';
import { Lab } from '../../scripts/hardware/lab.ts';
import { panelsOf, stored } from './figures/support.ts';

/** As the pipeline of release 2 gives them. */
const PARAMS = { delta: 10, riseTime: 0.0628, driftError: 0.02, finalTime: 6, steps: 150, weight: 100 };
const TABLES = {
  summary: stored('hardware.csv'),
  shapes: stored('hardware-shapes.csv'),
  scan: stored('hardware-scan.csv'),
  durations: stored('hardware-durations.csv'),
};
const rowOf = (name, { summary } = TABLES) => summary.find(({ pulse }) => pulse === name);
const figureOf = (inputs, params = PARAMS) =>
  hardwareFigure({ params: { ...params, width: 178, fontSize: 8 }, inputs }).figure;
const tagsOf = (text) => [...new Set(text.match(/\([a-f]\)/g))].join('');

let warn;
beforeEach(() => void (warn = vi.spyOn(console, 'warn').mockImplementation(() => {})));

/** The fidelity by Runge–Kutta steps on the atom and the filter together. */
function integrated({ times, controls }, delta, decay) {
  const tau = PARAMS.riseTime / Math.log(9);
  const ends = [...times, times.at(-1) + 20 * tau];
  let state = [0, 1, 0, 0];
  for (const [k, command] of [...controls, 0].entries()) {
    const rate = ([x1, x2, x3, u]) => [
      -delta * x2 - (decay * x1) / 2,
      delta * x1 - u * x3,
      u * x2,
      (command - u) / tau,
    ];
    const count = Math.ceil((ends[k + 1] - ends[k]) / 0.004);
    const h = (ends[k + 1] - ends[k]) / count;
    const moved = (slope, by) => state.map((value, i) => value + by * slope[i]);
    for (let step = 0; step < count; step++) {
      const a = rate(state);
      const b = rate(moved(a, h / 2));
      const c = rate(moved(b, h / 2));
      const d = rate(moved(c, h));
      state = state.map((value, i) => value + (h * (a[i] + 2 * b[i] + 2 * c[i] + d[i])) / 6);
    }
  }
  return state[2] ** 2;
}

describe("the pipeline's comparison", () => {
  test.each([0, 0.159])('has the fidelities of an independent integration, at a decay of %s', (decay) => {
    const lab = new Lab(PARAMS, decay);
    const rows = TABLES.durations.filter((row) => row.decay === decay && /optimum|plain/.test(row.pulse));
    expect(rows).toHaveLength(5);
    for (const { pulse, finalTime, fidelity, worstFidelity } of rows) {
      const { commands } = lab[pulse](finalTime);
      expect(Math.max(...commands.controls.map(Math.abs))).toBeLessThanOrEqual(1);
      const [low, nominal, high] = [9.8, 10, 10.2].map((delta) => integrated(commands, delta, decay));
      expect([fidelity, worstFidelity]).toEqual(
        [nominal, Math.min(low, high)].map((x) => expect.closeTo(x, 5)),
      );
    }
  });

  test('handicaps no baseline: with no error, each reaches the target through the filter', () => {
    const baselines = TABLES.summary.filter(({ pulse }) => !pulse.startsWith('designed'));
    expect(baselines).toHaveLength(4);
    for (const { fidelity, unadvancedFidelity } of baselines) {
      expect(fidelity).toBeGreaterThan(0.99);
      expect(unadvancedFidelity).toBeLessThan(0.93);
    }
  });

  test('is at equal times', () => {
    const timesOf = (...names) => new Set(names.map((name) => rowOf(name).finalTime));
    expect(timesOf('optimum', 'plain-short', 'designed-short').size).toBe(1);
    expect(timesOf('plain', 'designed')).toEqual(new Set([6]));
  });

  test('draws the panels that its caption names, and warns of nothing', () => {
    const spec = figureOf(TABLES);
    expect(spec.description).toMatch(/^Robustness is bought with time\..* from 0\.918 to 0\.992\./);
    const drawn = panelsOf(spec).map(({ title }) => title);
    expect([tagsOf(spec.description), tagsOf(drawn.join())]).toEqual([
      '(a)(b)(c)(d)(e)(f)',
      '(a)(b)(c)(d)(e)(f)',
    ]);
    expect(warn).not.toHaveBeenCalled();
  });
});

test('a design that is too short is a warning, and the caption draws no lesson from it', () => {
  const params = { ...PARAMS, finalTime: 1, steps: 25, durations: 2 };
  const { description } = figureOf(hardware({ params }), params);
  expect(description).toMatch(/^Pulses for Δ = 10/);
  expect(tagsOf(description)).toBe('(a)(b)(c)(d)(e)');
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/misses the target: its fidelity is 0\.3/)]]);
});

test('a design that did not converge is named in the caption and in a warning', () => {
  const durations = TABLES.durations.map((row, k) => ({ ...row, converged: k !== 6 }));
  expect(figureOf({ ...TABLES, durations }).description).toContain('did not converge for a duration of 3.7;');
  expect(warn).toHaveBeenCalledOnce();
});

describe('what release 2 stored', () => {
  const params = { ...PARAMS, riseTime: 0 };

  test('its parameters give its three pulses, with the known values if there is no filter', () => {
    for (const [name, check] of Object.entries(checks)) check(params[name], name);
    const { summary, shapes, scan } = hardware({ params });
    expect(summary).toMatchObject([
      { pulse: 'optimum', cost: 0.617001, fidelity: 1, worstFidelity: expect.closeTo(0.904, 3), advance: 0 },
      { pulse: 'resonant', cost: expect.closeTo(Math.PI / 4, 2), fidelity: expect.closeTo(1, 3) },
      {
        pulse: 'designed',
        cost: expect.closeTo(0.895, 3),
        worstFidelity: expect.closeTo(0.989, 3),
        converged: true,
      },
    ]);
    const spec = figureOf({ summary, shapes, scan }, params);
    expect(spec.description).toMatch(
      /without a filter.*durations 2\.58, 6 and 3\.14.* 0\.904 for the optimum, 0\.989 for/,
    );
    expect(panelsOf(spec)).toHaveLength(2);
  });

  test('its tables are drawn, and the caption says that they leave the delay uncompensated', () => {
    const summary = [
      {
        pulse: 'optimum',
        finalTime: 2.58401635387,
        fidelity: 0.917585,
        worstFidelity: 0.67993,
        converged: true,
      },
      {
        pulse: 'resonant',
        finalTime: 3.14159265359,
        fidelity: 0.925016,
        worstFidelity: 0.613935,
        converged: true,
      },
      { pulse: 'designed', finalTime: 6, fidelity: 0.9864, worstFidelity: 0.9864, converged: true },
    ];
    expect(figureOf({ summary, shapes: TABLES.shapes, scan: TABLES.scan }).description).toMatch(
      /^Pulses.*No pulse is played early.* 0\.680 for the optimum/,
    );
  });
});
