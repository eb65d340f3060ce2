// Prints the page, and reads the sheets back with Poppler.
import { join } from 'node:path';
import { expect } from 'vitest';
import { $, which } from 'zx';
import { folder, readAll } from './support.ts';

export const hasPoppler = Boolean(which.sync('pdftotext', { nothrow: true }) ?? process.env.REQUIRE_BROWSER);

/** Poppler moves spaces and sets small symbols apart, so only the plain letters and digits are compared. */
const letters = (text) => text.replace(/[^a-z\d]/gi, '');

/** Each figure's labels are all on the sheet of its caption, and the switching table is printed once. */
export async function expectWholeInPrint(page) {
  const path = join(folder, 'printed.pdf');
  await page.pdf({ path, format: 'A4' });
  const printed = (await $`pdftotext -raw ${path} -`).stdout;
  const sheets = printed.split('\f').map(letters);
  const figures = await readAll(page, 'figure:has(figcaption b)', (figure) => {
    const bytes = Uint8Array.from(atob(figure.querySelector('.own').src.split(',')[1]), (c) =>
      c.charCodeAt(0),
    );
    const svg = new DOMParser().parseFromString(new TextDecoder().decode(bytes), 'image/svg+xml');
    const labels = [...svg.querySelectorAll('text')].map(({ textContent }) => textContent);
    return { caption: figure.querySelector('figcaption p').textContent, labels };
  });
  expect(figures.length).toBeGreaterThan(9);
  for (const { caption, labels } of figures) {
    const sheet = sheets.find((one) => one.includes(letters(caption.slice(0, 40))));
    const missing = labels.filter((label) => !sheet?.includes(letters(label)));
    expect({ caption, missing }).toEqual({ caption, missing: [] });
  }
  const [firstTime] = await readAll(page, '#numbers .switchings td', ({ textContent }) => textContent);
  expect(printed.split(firstTime).length - 1).toBe(1);
  expect(printed).toContain('The north hemisphere');
  expect(printed).not.toContain('Download this');
}
