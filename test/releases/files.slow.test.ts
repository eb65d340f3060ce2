// Users' files mean to us what they meant to each release. SEED and TIMES give other and more cases.
import { test } from 'vitest';
import { outcomeOf } from '../support/outcome.ts';
import { expectNoBreak } from './compare.ts';
import { pulses, returnedRows, sample, tables, yamls } from './inputs.ts';

test("a stage's tables", (context) =>
  expectNoBreak(context, 'tables', sample(tables, 3000), ({ decode }, { text }) =>
    outcomeOf(() => decode('m.csv', Buffer.from(text))),
  ));

test('the tables that one stage hands to another', (context) =>
  expectNoBreak(context, 'outputs', sample(returnedRows, 1500), async ({ encode, decode }, rows) => {
    const written = await encode('m.csv', rows, 'rows').catch(() => undefined);
    return outcomeOf(() => decode('m.csv', written.contents[0], undefined, true));
  }));

test("a stage's YAML inputs", (context) =>
  expectNoBreak(context, 'yaml', sample(yamls, 400), ({ decode, systemIn }, { text }) =>
    outcomeOf(() => decode('m.yaml', Buffer.from(text), systemIn)),
  ));

/** These speak of the pulse's quality, and not of how it was read. */
const NOT_ON_READING = /^read as|exceeds the bound|south|guaranteed|ends near/;

test('pulse files', (context) =>
  expectNoBreak(context, 'pulses', sample(pulses, 1000), ({ checkPulse }, { text, options }) => {
    const { value, error } = outcomeOf(() => checkPulse(Buffer.from(text), options));
    const {
      samples,
      steps,
      finalTime,
      delta,
      bound,
      peak,
      cost,
      distance,
      warnings = [],
    } = value?.assessment ?? value ?? {};
    const said = warnings.filter((warning) => !NOT_ON_READING.test(warning));
    return { value: value && [samples, steps, delta, bound, peak, finalTime, cost, distance], error, said };
  }));
