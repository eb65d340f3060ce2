import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { $ } from 'zx';
import { cli, scratch } from '../../support/command.ts';

test('a million rows fit in a small heap', async () => {
  const folder = scratch();
  const rows = Array.from({ length: 1_000_001 }, (_, k) => `${k / 500_000},${k < 500_000 ? 1 : -1}\n`);
  writeFileSync(join(folder, 'long.csv'), rows.join(''));
  writeFileSync(join(folder, 'short.csv'), 't,u\n0,1\n1,-1\n2,0');
  const [long, short] = await Promise.all(
    ['long.csv', 'short.csv'].map((name) =>
      $({
        cwd: folder,
        quiet: true,
      })`${process.execPath} --max-old-space-size=300 ${cli} check ${name} --json`.then(({ stdout }) =>
        JSON.parse(stdout),
      ),
    ),
  );
  expect(long).toMatchObject({ steps: 1_000_000, switchings: 1 });
  expect(long.cost).toBeCloseTo(short.cost, 11);
});
