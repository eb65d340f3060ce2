import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { commit, committed } from '../pipeline/review/support.ts';
import { root } from '../support/command.ts';
import { blocksOf } from '../support/docs.ts';

/** The pieces of a block between its ellipses must appear in this order. */
function expectExcerpt(printed, language) {
  const pieces = blocksOf('docs/guides/review.md', language)[0].split(/\s*…\s*/);
  expect(printed).toMatch(
    new RegExp(
      pieces.map((piece) => piece.replace(/[^\w\s]/g, (c) => (c < '\x80' ? `\\${c}` : c))).join('.*'),
      's',
    ),
  );
}

test('a change of Δ gives the diff and the citation in the guide', async () => {
  // Only the paper's stages that the guide quotes, and the numbers without their certificate.
  const text = readFileSync(join(root, 'pipeline.yaml'), 'utf8').replaceAll(
    './scripts/',
    'quantum-chattering/scripts/',
  );
  const { parameters, stages } = parse(text, { merge: true });
  const { optimal, fuller } = stages.numbers.inputs;
  const own = await committed({
    'pipeline.yaml': stringify({
      version: 1,
      parameters: { delta: parameters.delta, initial: parameters.initial, fuller: parameters.fuller },
      stages: {
        fuller: stages.fuller,
        shoot: stages.shoot,
        'own-curve': stages['own-curve'],
        numbers: { ...stages.numbers, inputs: { optimal, fuller } },
      },
    }),
  });
  own.edit('pipeline.yaml', 'delta: 10', 'delta: 9');
  await own.run();
  expectExcerpt((await own.chatter('diff')).stdout, 'text');
  await commit(own, 'Weaken the coupling');
  expect((await own.chatter('verify')).exitCode).toBe(0);
  expectExcerpt((await own.chatter('cite', 'data/optimal.json')).stdout, 'bibtex');
});
