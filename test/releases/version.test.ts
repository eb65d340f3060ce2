// A citation names the outputs by our version, so they may not change under it.
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { textOf } from '../support/docs.ts';

/** The last release. Its data package holds the hash of every other output. Change both fields or neither. */
const RELEASE = {
  version: '1.2.0',
  sha256: '30ea1adc15e662107d8450cf70116004c89298e64ba594d84aa2b28776b4a221',
};

test('the outputs are those that this version was released with', () => {
  const { version } = JSON.parse(textOf('package.json'));
  const sha256 = createHash('sha256').update(textOf('data/datapackage.json')).digest('hex');
  expect({ version, sha256 }, 'new outputs need a new version').toEqual(RELEASE);
});
