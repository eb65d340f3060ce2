// Pages and addresses for other cases than the paper's.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { solveByDeadline } from '../../../../src/index.ts';
import { chatter, root, scratch } from '../../../support/command.ts';
import {
  boxOf,
  fact,
  factsOf,
  fill,
  inChromium,
  open,
  overflowing,
  printed,
  read,
  readAll,
  settled,
  soon,
  text,
  textOf,
  valueOf,
  visit,
} from './support.ts';

const SMALL = { width: 320, height: 640 };
const STAGES = /^(?:fuller|shoot|curve|deadline|fastest|why|fig[134]-.*|extra-(?:why|deadline))$/;

/** The page of the paper's quicker stages, with other parameters and with further stages. */
async function pageWith(parameters, stages = {}, files = {}) {
  const folder = scratch();
  const paper = readFileSync(join(root, 'pipeline.yaml'), 'utf8')
    .replaceAll('./scripts/', 'quantum-chattering/scripts/')
    .replace(/\.ts$/gm, '');
  const pipeline = parse(paper, { merge: true });
  pipeline.stages = {
    ...Object.fromEntries(Object.entries(pipeline.stages).filter(([name]) => STAGES.test(name))),
    ...stages,
  };
  const uses = (name) => JSON.stringify(pipeline.stages).includes(`\${${name}`);
  pipeline.parameters = Object.fromEntries(
    Object.entries({ ...pipeline.parameters, ...parameters }).filter(([name]) => uses(name)),
  );
  for (const [name, content] of Object.entries({ ...files, 'pipeline.yaml': stringify(pipeline) }))
    writeFileSync(join(folder, name), content);
  const { exitCode, stderr } = await chatter(folder, 'report');
  expect(exitCode, stderr).toBe(0);
  return open('', {
    viewport: SMALL,
    javaScript: false,
    address: pathToFileURL(join(folder, 'report.html')).href,
  });
}

const titles = (page, section) => readAll(page, `${section} figcaption b`, ({ textContent }) => textContent);

inChromium('the page of another case', () => {
  test("the lesson shows no figure of it, and only a figure that follows the run is called this run's", async () => {
    const page = await pageWith({ delta: 6, initial: [1, 0, 0] });
    expect(await titles(page, '#idea')).toEqual(['Beyond the paper: why.']);
    expect(await titles(page, '#figures')).toEqual([
      'Figure 1, for this run.',
      'Figure 3, for this run.',
      'Figure 4.',
      'Beyond the paper: deadline, for this run.',
    ]);
  });

  test('from the target, each caption is for readers, and each picture fits', async () => {
    const page = await pageWith({ initial: [0, 0, 1] });
    expect(await textOf(page, '#fig1-self-similarity p')).toMatch(/nothing to draw for[^.]*\.\s*$/);
    expect(await textOf(page, 'main')).not.toMatch(/width = |stage = /);
    expect(await overflowing(page)).toEqual([]);
  });

  test("a follow-up's pictures and files come first, also beside the paper's stages", async () => {
    const outputs = { picture: 'figures/fit.png', note: 'figures/note.pdf', fit: 'data/fit.json' };
    const script = `import { readFileSync } from 'node:fs';
const stored = (ending) => readFileSync(${JSON.stringify(join(root, 'figures/fig3-control'))} + ending);
export default () => ({ picture: stored('.png'), note: stored('.pdf'), fit: { slope: 1 } });`;
    const page = await pageWith({}, { fit: { script: './fit.ts', outputs } }, { 'fit.ts': script });
    expect(await readAll(page, 'section', ({ id }) => id)).toEqual([
      'results',
      'numbers',
      'explore',
      'figures',
      'data',
      'idea',
      'cite',
    ]);
    expect(await read(page, '#results img', ({ naturalWidth }) => naturalWidth)).toBeGreaterThan(500);
    expect((await readAll(page, '#results a[download]', ({ download }) => download)).sort()).toEqual([
      'fit.json',
      'fit.png',
      'note.pdf',
    ]);
    expect(await overflowing(page)).toEqual([]);
  });
});

inChromium('what the reader asks of the explorer', () => {
  test('a deadline that is typed at once after a drag wins, however slow the drag is', async () => {
    const page = await visit('delta=1000');
    // In one go, so that all the moves wait behind the first, as they do on a slow machine.
    await page.evaluate(() => {
      const typed = [
        ['slider', 30],
        ['slider', 40],
        ['slider', 50],
        ['deadline', 2.468],
      ];
      for (const [id, value] of typed)
        Object.assign(document.getElementById(id), { value }).dispatchEvent(new Event('input'));
    });
    await soon(() => page.url()).toContain('deadline=2.468&');
    await settled(page);
    const { cost, finalTime } = solveByDeadline({ delta: 1000, initial: [0, 1, 0], deadline: 2.468 });
    expect(await factsOf(page, 'hurry')).toMatchObject({
      cost: printed(cost, 6),
      'arrives at': printed(finalTime),
    });
    expect(await textOf(page, '#hurry .citation')).toContain('deadline=2.468}');
  });

  test('a case that is typed during a slow solve wins in every card', async () => {
    const page = await visit();
    await page.evaluate(() => (location.hash = 'delta=1000&deadline=2.467&steps=200000'));
    await page.waitForSelector('#direct[aria-busy=true]');
    await page.evaluate(() => (location.hash = 'delta=7&deadline=least&steps=50'));
    await soon(() => page.url()).toContain('delta=7&start');
    await settled(page);
    const cases = await readAll(page, '.case', ({ textContent }) => textContent);
    expect(cases).toEqual(Array(3).fill(expect.stringContaining('Δ = 7,')));
  });

  test('an address with too early a deadline opens at its card, with the least time in view', async () => {
    const page = await open('#deadline=2.4', { viewport: SMALL });
    expect(await textOf(page, '#deadline-problem')).toContain('the least time is 2.48429492033');
    expect(Math.abs((await boxOf(page, '#hurry')).top)).toBeLessThan(1.5);
    expect((await boxOf(page, '#deadline-problem')).bottom).toBeLessThan(SMALL.height);
    expect(await textOf(page, '#hurry-chart')).toContain('fastest pulse');
    expect(await textOf(page, '#hurry .citation')).toContain('deadline=least}');

    await page.evaluate(() => (location.hash = 'delta=6.283e7&bound=6.283e6&deadline=4.00000000001e-7'));
    await fact(page, 'hurry', 'arrives at').toBe('4.00000000001\u00a0×\u00a010⁻⁷');
    await settled(page);
    await readAll(page, '.card', (card) => (card.ariaBusy = 'true'));
    expect(await overflowing(page)).toEqual([]);
    const lines = (value) => value.offsetHeight / parseFloat(getComputedStyle(value).lineHeight);
    expect(await read(page, '#hurry-facts dd:nth-of-type(2)', lines)).toBeLessThan(1.5);
  });

  test('a word or a key is read in any letter case and as its flag, or else it is named', async () => {
    const page = await visit('from=0.6,0,0.8&Deadline=Least&final-time=2&scheme=Midpoint&weight=none');
    expect(await readAll(page, '.problem:not(:empty)', ({ textContent }) => textContent)).toEqual([]);
    expect(page.url()).toMatch(/start=0.6,0,0.8&.*deadline=least&.*scheme=midpoint&finalTime=2$/);
    expect(await valueOf(page, '#slider')).toBe('0');
    await fill(page, '#deadline', 'soon');
    await text(page, '#deadline-problem').toContain('must be "least", a number');
    await visit('detla=6');
    expect(await textOf(page, '#explorer-problem')).toContain('unknown key "detla"; did you mean "delta"?');
  });
});
