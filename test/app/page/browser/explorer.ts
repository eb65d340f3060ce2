import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../../support/command.ts';
import {
  answerOf,
  boxOf,
  choose,
  download,
  fact,
  fill,
  inChromium,
  markupOf,
  printed,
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

  test('a click and the arrow keys move the start', async () => {
    const page = await visit();
    const { width } = await boxOf(page, '#hemisphere svg');
    await page.click('#hemisphere', {
      offset: { x: width * (0.5 + 0.6 / 2.5), y: width * (0.5 + 0.3 / 2.5) },
    });
    const start = async () => (await valueOf(page, '#start')).split(',').map(Number);
    const [x1, x2] = await start();
    expect(Math.hypot(x1 - 0.6, x2 + 0.3)).toBeLessThan(0.015);
    await page.keyboard.press('ArrowLeft');
    expect((await start())[0]).toBeCloseTo(x1 - 0.05, 2);
    await fact(page, 'optimum', 'cost').toBe(
      printed((await answerOf('solve', '--from', String(await start()))).cost),
    );
  });

  test('bad input gets a message beside its field, stays text, and leaves the picture', async () => {
    const page = await visit('delta=<img src=x>&scheme=none');
    expect(await textOf(page, '#delta-problem')).toContain('but is "<img src=x>"');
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
    const path = join(root, 'test/lab/pulse/ipopt-midpoint-100.csv');
    await choose(page, '&lt;i&gt;.csv', readFileSync(path));
    await fact(page, 'check', 'cost').toBe(printed((await answerOf('check', path)).cost));
    await fact(page, 'check', 'file').toContain('&lt;i&gt;.csv');
    await page.waitForSelector('#check-chart svg');
    await page.select('#samples', 'linear');
    await fill(page, '#decay', '0.1');
    const { decay } = await answerOf('check', path, '--samples', 'linear', '--decay', '0.1');
    await fact(page, 'check', 'population lost').toContain(printed(decay.lost));

    await page.select('#samples', '');
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(['1\n-1\n1\n'], '<i>.txt'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    });
    await text(page, '#file-problem').toMatch(/<i>\.txt.*give the final time/);
    await fill(page, '#finalTime', '1.5');
    await fact(page, 'check', 'steps').toBe('3');
  });

  test('Download gives the pulse of the case just typed, or says that there is none', async () => {
    const page = await visit();
    await fill(page, '#start', '0.6, 0, 0.8');
    expect(readFileSync(await download(page, '#download'), 'utf8')).toContain('# initial = 0.6 0 0.8\n');
    expect(await textOf(page, '#optimum .citation')).toContain('delta=10, initial=[0.6, 0, 0.8], bound=1');
    await fill(page, '#start', '0, 0');
    await page.click('#download');
    await text(page, '#download-problem').toContain('Nothing was downloaded');
  });

  test('its words and pictures follow the case: from the south, with a singular arc, and at the target', async () => {
    const page = await visit('delta=3&start=0,0.6,-0.8');
    expect(await textOf(page, '#optimum h3')).toBe('The best found');
    expect(await textOf(page, '#direct-chart')).toContain('best found');
    await fact(page, 'direct', 'excess').toContain('over the best found');
    const arcs = () => page.$$eval('#hemisphere path[stroke="#009e73"]', ({ length }) => length);
    expect(await arcs()).toBe(0);
    await page.evaluate(() => (location.hash = '#delta=1&start=1,0,0'));
    await fact(page, 'optimum', 'singular arc').toMatch(/^yes, of length 0\.506/);
    await soon(arcs).toBe(2);
    await fill(page, '#start', '0, 0, 1');
    await fact(page, 'optimum', 'switchings').toMatch(/^none/);
    expect(await page.$eval('#optimum', ({ innerText }) => innerText)).not.toMatch(/zoom|trajectory/i);
    await text(page, '#direct').toContain('nothing to optimise');
    expect(await markupOf(page, '#direct-chart')).toBe('');
  });
});
