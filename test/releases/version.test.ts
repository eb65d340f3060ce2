// A citation names the outputs by our version, so they may not change under it.
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { textOf } from '../support/docs.ts';

/** The last release. Its data package holds the hash of every other output. Change both fields or neither. */
const RELEASE = {
  version: '1.2.0',
  sha256: '7714d18c083743171e384a079406b11de977146e43c8a13669245b1365fccb90',
};

test('the outputs are those that this version was released with', () => {
  const { version } = JSON.parse(textOf('package.json'));
  const sha256 = createHash('sha256').update(textOf('data/datapackage.json')).digest('hex');
  expect({ version, sha256 }, 'new outputs need a new version').toEqual(RELEASE);
});
