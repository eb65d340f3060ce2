import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Room } from '../../../src/app/page/room.ts';
import { stackedSvg } from '../../../src/app/page/stacked.ts';
import { html } from '../../../src/base/html.ts';
import { chatter, scratch } from '../../support/command.ts';

const PIPELINE = `version: 1
title: My <b>scan</b>
authors: [An <i>Author</i>]
stages:
  pair:
    script: ./pair.ts
    outputs: { figure: figures/pair }
  big:
    script: ./big.ts
    outputs: { big: data/big.json, small: data/small.json }
`;

const PAIR = `const view = { width: 200, height: 80, data: { values: [{ x: 1 }] }, mark: 'point' };
export default () => ({ figure: { description: '<script>u</script>', hconcat: [view, view] } });`;

test("a user's page has their title and text as text, their wide figure stacked, and stays under 5 MB", async () => {
  const folder = scratch();
  writeFileSync(join(folder, 'pipeline.yaml'), PIPELINE);
  writeFileSync(join(folder, 'pair.ts'), PAIR);
  writeFileSync(
    join(folder, 'big.ts'),
    "export default () => ({ big: { x: 'x'.repeat(4e6) }, small: { x: 1 } });",
  );
  expect(await chatter(folder, 'report')).toMatchObject({ exitCode: 0 });
  const page = readFileSync(join(folder, 'report.html'), 'utf8');
  expect(Buffer.byteLength(page)).toBeLessThan(5e6);
  const main = page.slice(0, page.indexOf('</main>')).replace(/<style>.*<\/style>/s, '');
  expect(main).toContain('<h1>My &#60;b&#62;scan&#60;/b&#62;</h1>');
  expect(main).toContain('By An &#60;i&#62;Author');
  expect(main).not.toMatch(/<script|In this run/);
  expect(main).toMatch(/no room for the file data\/big\.json.*download="small\.json"/s);
  expect(main).toMatch(/<figure id="figure-pair".*alt="&#60;script&#62;u/s);
  expect(main.match(/(?<=<section id=")\w+/g)).toEqual(['results', 'explore', 'idea', 'cite']);
  const widthOf = (tag) => Number(new RegExp(`<img class="${tag}"[^>]*\\swidth="(\\d+)"`).exec(main)[1]);
  expect(widthOf('stacked')).toBeLessThan(0.55 * widthOf('own'));
});

test('room goes to pictures before data, and to the small before the large', () => {
  const room = new Room();
  const offer = (kind, text) => room.offer(kind, html`${text.repeat(100)}`, html`-`);
  const page = html`${offer('data', 'aa')}${offer('data', 'b')}${offer('picture', 'ccc')}`;
  const filled = (limit) => room.fill(page, limit).replace(/(\w)\1+/g, '$1');
  expect([150, 380, 480, 700].map(filled)).toEqual(['-b-', '--c', '-bc', 'abc']);
});

test('a figure that would be too tall when stacked keeps its own layout', async () => {
  const stack = (height) => {
    const view = { height, data: { values: [{ x: 1 }] }, mark: 'point' };
    return stackedSvg(Buffer.from(JSON.stringify({ hconcat: [view, view] })));
  };
  expect([await stack(100), await stack(3000)].map(Boolean)).toEqual([true, false]);
});
