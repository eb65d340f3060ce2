// Every script of the paper's pipeline, wired without each of its inputs in turn, and without all.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Store } from '../../src/pipeline/cache/store.ts';
import { slotsByKey } from '../../src/pipeline/artifact.ts';
import { loadPipeline, valuesOf } from '../../src/pipeline/plan/config.ts';
import { root } from '../support/command.ts';
import { project } from '../support/project.ts';

const { stages } = loadPipeline(join(root, 'pipeline.yaml'), [], new Store(true));
const readers = stages.filter(({ inputs }) => inputs.length > 0);
const byScript = new Map(readers.map((stage) => [stage.script.path, stage]));

test.each([...byScript.values()].map((stage) => [stage.name, stage]))('%s', async (_, stage) => {
  const own = project({});
  cpSync(join(root, 'data'), own.path('data'), { recursive: true });
  const all = slotsByKey(stage.inputs);
  const keys = Object.keys(all);
  for (const missing of [...keys.map((key) => [key]), ...(keys.length > 1 ? [keys] : [])]) {
    const inputs = Object.fromEntries(Object.entries(all).filter(([key]) => !missing.includes(key)));
    const only = {
      script: stage.script.path,
      params: valuesOf(stage),
      inputs,
      outputs: slotsByKey(stage.outputs),
    };
    own.write('pipeline.yaml', JSON.stringify({ version: 1, stages: { only } }));
    const { exitCode, stderr } = await own.chatter('run', '--out', 'out');
    if (exitCode === 0) continue; // the input is optional
    expect(stderr, `without ${missing}`).toMatch(new RegExp(`error: .*\\b(${missing.join('|')})\\b`));
    expect([exitCode, stderr]).toEqual([2, expect.not.stringMatching(/undefined|NaN/)]);
  }
});
