import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { solveDirect, solveOptimal } from '../../../../src/index.ts';
import { root } from '../../../support/command.ts';
import {
  answerOf,
  boxOf,
  choose,
  download,
  drop,
  fact,
  fill,
  folder,
  inChromium,
  markupOf,
  printed,
  read,
  soon,
  text,
  textOf,
  valueOf,
  visit,
} from './support.ts';

inChromium('the explorer in Chromium', () => {
  test("its numbers are the command's, and the address brings the same view back", async () => {
    const page = await visit();
    await fill(page, '#delta', '6');
    await fill(page, '#start', '0.6, 0, 0.8');
    await fill(page, '#steps', '60');
    await page.select('#scheme', 'midpoint');
    const problem = ['solve', '--delta', '6', '--from', '0.6,0,0.8'];
    const exact = await answerOf(...problem);
    const direct = await answerOf(...problem, '--method', 'direct', '--steps', '60', '--scheme', 'midpoint');
    await fact(page, 'direct', 'objective').toBe(printed(direct.objective));
    await soon(() => page.url()).toContain('#delta=6&start=0.6,0,0.8&zoom=1&steps=60&scheme=midpoint');
    const settings = new URL(page.url()).hash.slice(1);
    for (const again of [false, true]) {
      if (again) await visit().then(() => visit(settings));
      await fact(page, 'optimum', 'cost').toBe(printed(exact.cost));
      await fact(page, 'optimum', 'final time').toBe(printed(exact.finalTime));
      await fact(page, 'direct', 'true cost').toBe(printed(direct.cost));
    }
    const checked = await answerOf('check', await download(page, '#download'));
    expect(checked.cost).toBeCloseTo(exact.cost, 12);
  });

  test('a click and the arrow keys move the start, but Alt+Left does not', async () => {
    const page = await visit();
    const { width } = await boxOf(page, '#hemisphere svg');
    await page.click('#hemisphere', {
      offset: { x: width * (0.5 + 0.6 / 2.5), y: width * (0.5 + 0.3 / 2.5) },
    });
    const start = async () => (await valueOf(page, '#start')).split(',').map(Number);
    const [x1, x2] = await start();
    expect(Math.hypot(x1 - 0.6, x2 + 0.3)).toBeLessThan(0.015);
    const isKept = await read(page, '#hemisphere', (picture) =>
      picture.dispatchEvent(
        new KeyboardEvent('keydown', { key: 'ArrowLeft', altKey: true, cancelable: true }),
      ),
    );
    expect([isKept, (await start())[0]]).toEqual([true, x1]);
    await page.keyboard.press('ArrowLeft');
    expect((await start())[0]).toBeCloseTo(x1 - 0.05, 2);
    await fact(page, 'optimum', 'cost').toBe(
      printed((await answerOf('solve', '--from', String(await start()))).cost),
    );
  });

  test('clicks on Zoom during a solve add up, and those past the deepest zoom do not', async () => {
    const page = await visit();
    await page.evaluate(() => {
      document.getElementById('hemisphere').dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowDown' }));
      for (let click = 0; click < 3; click++) document.getElementById('zoom-in').click();
    });
    await text(page, '#zoom').toContain('Zoom 4 of');
    await visit('zoom=30');
    await page.click('#zoom-out');
    await text(page, '#zoom').toContain('Zoom 9 of 10');
  });

  test("the fields take expressions, and the direct method's advice can be followed in its card", async () => {
    const page = await visit('delta=2*pi*(9+1)&bound=2*pi&start=1/sqrt(2),0,1/sqrt(2)&steps=1');
    const problem = { delta: 2 * Math.PI * 10, bound: 2 * Math.PI, initial: [1, 0, 1] };
    await fact(page, 'optimum', 'cost').toBe(printed(solveOptimal(problem).cost));
    expect(await textOf(page, '#units')).toMatch(
      /angular frequencies.*Times and the cost are in the inverse/,
    );
    await text(page, '#direct-facts').toMatch(/More steps, a larger weight or another final time/);
    for (const [field, value] of Object.entries({ steps: '8^2', directTime: '1/4', weight: '10^2' })) {
      await fill(page, `#${field}`, value);
    }
    const { objective } = solveDirect({ ...problem, steps: 64, finalTime: 0.25, weight: 100 });
    await fact(page, 'direct', 'objective').toBe(printed(objective));
    await soon(() => page.url()).toContain('&steps=64&scheme=exact&directTime=0.25&weight=100');
  });

  test('bad input gets a message beside its field, stays text, and leaves the picture', async () => {
    const page = await visit('delta=<img src=x>&scheme=none');
    expect(await textOf(page, '#delta-problem')).toContain('but "<img src=x>" is not');
    expect(await textOf(page, '#scheme-problem')).toContain('one of exact, midpoint');
    const picture = await markupOf(page, '#hemisphere');
    for (const [field, value, message] of [
      ['delta', '-1', '0.05 to 1000'],
      ['start', '0,0,0', 'zero'],
      ['steps', '1.5', 'whole'],
    ]) {
      await fill(page, `#${field}`, value);
      await text(page, `#${field}-problem`).toContain(message);
    }
    expect(await markupOf(page, '#hemisphere')).toBe(picture);
    await fill(page, '#delta', '10');
    await text(page, '#delta-problem').toBe('');
  });

  test("a chosen or dropped pulse gets the command's answer and a plot", async () => {
    const page = await visit();
    const path = join(root, 'docs/guides/ipopt.csv');
    await choose(page, '&lt;i&gt;.csv', readFileSync(path));
    await fact(page, 'check', 'cost').toBe(printed((await answerOf('check', path)).cost));
    await fact(page, 'check', 'file').toContain('&lt;i&gt;.csv');
    await page.waitForSelector('#check-chart svg');
    await page.select('#samples', 'linear');
    await fill(page, '#decay', '0.1');
    const { decay } = await answerOf('check', path, '--samples', 'linear', '--decay', '0.1');
    await fact(page, 'check', 'population lost').toContain(printed(decay.lost));

    await page.select('#samples', '');
    const column = join(folder, 'column.txt');
    writeFileSync(column, '1\n-1\n1\n');
    await drop(page, column, path);
    await text(page, '#file-problem').toBe('You dropped 2 items. Drop one pulse file at a time.');
    await drop(page, join(folder, 'data'));
    await text(page, '#file-problem').toBe('data is a folder. Drop one pulse file from it.');
    await drop(page, column);
    await text(page, '#file-problem').toMatch(/column\.txt.*give the final time/);
    await fill(page, '#finalTime', '1.5');
    await fact(page, 'check', 'steps').toBe('3');
  });
});
