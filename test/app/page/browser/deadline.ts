import { expect, test } from 'vitest';
import { solveByDeadline, solveOptimal } from '../../../../src/index.ts';
import {
  fact,
  factsOf,
  inChromium,
  isVisible,
  press,
  printed,
  read,
  soon,
  textOf,
  valueOf,
  visit,
} from './support.ts';

const PAPER = { delta: 10, initial: [0, 1, 0] };

inChromium('the deadline in Chromium', () => {
  test('by keyboard the slider takes the switchings away, and the address keeps the deadline', async () => {
    const page = await visit();
    await fact(page, 'hurry', 'switchings').toBe('infinitely many');
    const shows = async (deadline) => {
      const { cost, finalTime, switchings } = solveByDeadline({ ...PAPER, deadline });
      const expected = {
        switchings: String(switchings.length),
        'arrives at': printed(finalTime),
        cost: printed(cost, 6),
      };
      await soon(() => factsOf(page, 'hurry')).toMatchObject(expected);
      return switchings.length;
    };
    const counts = [];
    for (let step = 0; step < 3; step++) {
      await press(page, '#slider', 'PageDown');
      counts.push(await shows(Number(await valueOf(page, '#deadline'))));
    }
    expect(counts).toEqual([counts[0], counts[0] - 1, counts[0] - 2]);
    const deadline = await valueOf(page, '#deadline');
    await soon(() => page.url()).toContain(`&deadline=${deadline}&`);

    await press(page, '#slider', 'Home');
    expect(await shows('least')).toBe(8);
    expect(await read(page, '#slider', ({ ariaValueText }) => ariaValueText)).toMatch(
      /2\.48429.*switchings: 8/,
    );
    await soon(() => page.url()).toContain('&deadline=least&');
    await visit(`deadline=${deadline}`);
    expect([await shows(Number(deadline)), await valueOf(page, '#slider')]).toEqual([counts[2], '70']);
  });

  test('a southern start is told why it has no deadline, and a button gives the same state in the north', async () => {
    const page = await visit('delta=3&start=0,0.6,-0.8&deadline=100');
    expect(await textOf(page, '#hurry-facts')).toContain('south of the equator');
    expect(await read(page, '#slider', ({ disabled }) => disabled)).toBe(true);
    await page.click('#mirror');
    await fact(page, 'hurry', 'cost').toBe(
      printed(solveOptimal({ delta: 3, initial: [0, -0.6, 0.8] }).cost, 6),
    );
    expect([await valueOf(page, '#start'), await isVisible(page, '#mirror')]).toEqual([
      '0, -0.6, 0.8',
      false,
    ]);
  });
});
