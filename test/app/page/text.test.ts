import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { solveOptimal } from '../../../src/index.ts';
import { hemisphereChart } from '../../../src/app/page/explorer/hemisphere.ts';
import { controlCharts, zoomKey } from '../../../src/app/page/explorer/zoom.ts';
import { optimalTrajectory } from '../../../src/paper/shooting/trajectory.ts';
import { above, moved, unrounded } from '../../../src/app/page/explorer/start.ts';
import { prose, unbroken } from '../../../src/app/page/prose.ts';
import { claims } from '../../../src/app/page/sections/claims.ts';
import { headlines } from '../../../src/app/page/sections/summary.ts';
import { readSettings } from '../../../src/app/page/explorer/settings.ts';
import { switchingTable } from '../../../src/app/page/solution.ts';
import { root } from '../../support/command.ts';
import fc from 'fast-check';

const plain = ({ source }) => source.replace(/<[^>]*>/g, '').replace(/\s+/g, ' ');

function summaryOf(delta, initial, certificate = undefined) {
  const solution = solveOptimal({ delta, initial });
  const outputs = { value: (file) => (file === 'data/certificate.json' ? certificate : undefined) };
  return plain(headlines(solution, outputs));
}

describe('the text says only what its case shows', () => {
  test.each([
    [10, [0, 1, 0], /optimal control is at full strength.*Least cost.*infinitely many.*arcno/, /best cost/i],
    [1, [1, 0, 0], /is off for a while, on a singular arc/, /strength throughout/],
    [3, [0, 0.6, -0.8], /the best control found.*Best cost found/, /Least cost|optimal control/],
    [10, [0, 0, 1], /nothing to control.*switchingsnone/, /strength throughout|infinitely many|Time to go/],
    [10, [0, 1e-12, 1], /infinitely many, none of them more than 10⁻⁹/, /Time to go/],
  ])('Δ = %d from %j', (delta, initial, said, unsaid) => {
    expect(summaryOf(delta, initial)).toMatch(said);
    expect(summaryOf(delta, initial)).not.toMatch(unsaid);
  });

  test('the singular arc lasts as long as the turn along the equator to its end', () => {
    const [x1, x2] = solveOptimal({ delta: 0.5, initial: [1, 0, 0] }).switchings[0].state;
    const length = Number(/of length ([\d.]+)/.exec(summaryOf(0.5, [1, 0, 0]))[1]);
    expect(length).toBeCloseTo(Math.atan2(x2, x1) / 0.5, 10);
  });

  test("the switching times are the data file's", () => {
    const { switchings } = JSON.parse(readFileSync(join(root, 'data/optimal.json'), 'utf8'));
    const text = summaryOf(10, [0, 1, 0]);
    for (const { time } of switchings) expect(text).toContain(` ${time}`);
  });

  test.each([
    [{ lower: '0.61701', upper: '0.61703', digits: '0.6170' }, /cost: 0.6170….*between 0.61701 and 0.61703/],
    [{ lower: '0.5', upper: null, digits: null, notes: ['South.'] }, /No digits.*less than 0.5\. South\./],
    [{ lower: '0', upper: null, digits: null, notes: ['None.'] }, /are certified\. None\./],
    [undefined, /No stage of this pipeline certifies/],
  ])('the certificate %j', (certificate, said) => {
    expect(summaryOf(10, [0, 1, 0], certificate && { notes: [], ...certificate })).toMatch(said);
  });

  test('a zoom is said to repeat only once it does, and a band is explained only where it is drawn', () => {
    const [paper, fast] = [10, 1000].map((delta) => solveOptimal({ delta, initial: [0, 1, 0] }));
    for (const solution of [paper, fast]) {
      expect(zoomKey(solution, 1)).not.toContain('shows the same');
      expect(zoomKey(solution, 9)).toContain('shows the same');
    }
    const firstRepeat = (solution) => Number(/at zoom (\d+)/.exec(zoomKey(solution, 0))[1]);
    // Chattering sets in at a time to go of order 1/Δ, and a factor 100 is 3.2 zooms.
    expect(firstRepeat(fast) - firstRepeat(paper)).toBeOneOf([3, 4]);
    const print = { width: 300, fontSize: 12 };
    expect(controlCharts(fast, 1, print).note).toContain('band');
    expect(controlCharts(paper, 1, print).note).toBe('');
  });

  test.each([
    [10, [0, 1, 0], /red\. The trajectory is black\.$/],
    [1000, [0, 1, 0], /about 393 turns/], // Δ t_f / 2π, and t_f tends to π²/4
    [10, [1e-6, 1e-6, 1], /too short to see/],
    [10, [0, 0, 1], /red\.$/],
    [3, [0, 0.6, -0.8], /south of the equator is faint/],
  ])('the hemisphere for Δ = %d from %j', (delta, initial, said) => {
    expect(
      hemisphereChart(optimalTrajectory({ delta, initial }), { width: 100, fontSize: 12 }).description,
    ).toMatch(said);
  });

  test('the table shows the arcs shrink by α, also after hundreds of equal ones', () => {
    for (const delta of [10, 1000]) {
      const { source } = switchingTable(solveOptimal({ delta, initial: [0, 1, 0] }));
      const rows = source.split('</details>').at(-1).split('<tr>').slice(2);
      const cells = rows.map((row) => [...row.matchAll(/<td>(.*?)</g)].map(([, cell]) => cell));
      expect(rows.length).toBeLessThan(26);
      expect(cells[2].slice(3)).toEqual(
        [(Math.PI / Math.hypot(1, delta)).toPrecision(4), '1'].map((cell) =>
          expect.toSatisfy((shown) => Math.abs(shown / cell - 1) < 0.01),
        ),
      );
      expect(cells.slice(-3).map((row) => row[4])).toEqual(Array(3).fill('4.1302'));
    }
  });

  test("on the page of another case, a claim's figure is said to be the paper's", () => {
    const rows = [{ note: "See Figure 5. Figure 9 and the paper's Figure 4 show it." }];
    const [own, other] = [10, 6].map((delta) =>
      plain(claims(rows, { delta, initial: [0, 1, 0] })).replaceAll('&#39;', "'"),
    );
    expect(own).toContain('See Figure 5.');
    expect(other).toMatch(
      /not for this run's.*See the paper's Figure 5\. The paper's Figure 9 and the paper's Figure 4 show/,
    );
  });

  test('the claims are counted, and are for the case of the paper', () => {
    const rows = [{ verdict: 'agrees' }, { verdict: 'disagrees', difference: 'slip' }, { verdict: 'agrees' }];
    expect(plain(claims(rows))).toMatch(
      /always for the paper's own case, Δ = 10, from \(0, 1, 0\).*agrees \(2\), disagrees \(1\).*typing \(1\)/,
    );
  });
});

test.each([
  ['∫x₁² dt until t_f', '∫*x*₁² d*t* until *t<sub>f</sub>*'],
  ['u(t) on N = 50 steps, α⁻⁵ and Δ', '*u*(*t*) on *N* = 50 steps, *α*⁻⁵ and Δ'],
  ['the cost C − C₀ of Appendix C, and ix₂', 'the cost *C* − *C*₀ of Appendix C, and i*x*₂'],
  ['−2Δux₁x₂ + p₃', '−2Δ*ux*₁*x*₂ + *p*₃'],
  ["(a) A plan, at 4 K for 5 μs: it isn't in x.csv or my_t", null],
])('variables are italic in "%s"', (text, marked) => {
  const set = prose(text).source.replace(/<\/?var>/g, '*');
  expect(set.replaceAll('&#39;', "'")).toBe(marked ?? text);
});

test.each([
  ['below 1e-6, at -2.5e-11 or 3e+21', 'below 10⁻⁶, at −2.5~×~10⁻¹¹ or 3~×~10²¹'],
  ['see --seed 6.9e-4, run-1e-6.csv, a1e-6 or "1e-6"', 'see --seed 6.9e-4, run-1e-6.csv, a1e-6 or "1e-6"'],
])('numbers have the notation of print, unless they are typed: %s', (text, set) =>
  expect(
    prose(text)
      .source.replace(/<[^>]*>/g, '')
      .replaceAll('\u00a0', '~')
      .replaceAll('&#34;', '"'),
  ).toBe(set),
);

test('a caption breaks between words, but not within an equation or a point', () => {
  const words = unbroken('for Δ = 10 from (0, 1, 0) (blue, right scale)').split(' ');
  expect(words.map((word) => word.replaceAll('\u00a0', '~')).join(' ')).toBe(
    'for Δ~=~10 from (0,~1,~0) (blue, right scale)',
  );
});

test('any text stays text', () => {
  const pieces = fc.array(fc.constantFrom('<', '>', '&', '"', 'x', '₁', ' ', 'b', 'α', '<!--offer 0-->'));
  const isKept = (parts) => {
    const source = prose(parts.join('')).source.replace(/<\/?var>/g, '');
    const text = source.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
    return !/[<>"]/.test(source) && text === parts.join('');
  };
  fc.assert(fc.property(pieces, isKept), { seed: 1 });
});

test.each([
  ['(0, 1, 0)', [0, 1, 0]],
  ['[0; −1; 0]', [0, -1, 0]],
  ['0 1, 0', [0, 1, 0]],
  ['(1 + 2)/5, 0, sqrt(16/25)', [0.6, 0, 0.8]],
  ['((1 + 2)/5, 0, sqrt(16/25))', [0.6, 0, 0.8]],
  ['0, 1', /three numbers x₁, x₂, x₃, but is "0, 1"/],
  ['0, 2pi, 0', /"2pi" is not, because an operator such as \* is missing/],
  ['0, i, 0', /not real/],
])('the start "%s"', (start, read) => {
  const { good, faults } = readSettings(new Proxy({ start }, { get: (texts, key) => texts[key] ?? '' }));
  if (read instanceof RegExp) expect(faults.start).toMatch(read);
  else expect(good.start).toEqual(read);
});

test('a step across the picture never crosses the equator', () => {
  const coordinate = fc.double({ min: -0.7, max: 0.7, noNaN: true });
  const staysSouth = (x1, x2) =>
    moved([x1, x2, -0.1], [0.05, 0])[2] <= 0 && moved([x1, x2, 0.1], [0.05, 0])[2] >= 0;
  fc.assert(fc.property(coordinate, coordinate, staysSouth), { seed: 1 });
});

test('every point of the picture goes back onto the sphere, and a start well off it does not', () => {
  const coordinate = fc.double({ min: -1.25, max: 1.25, noNaN: true });
  const isUnit = (x1, x2) => Math.abs(Math.hypot(...unrounded(above(x1, x2))) - 1) < 1e-15;
  fc.assert(fc.property(coordinate, coordinate, isUnit), { seed: 1, numRuns: 2000 });
  expect(unrounded([0, 1, 0.04])).toEqual([0, 1, 0.04]);
});
