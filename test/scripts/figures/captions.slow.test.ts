import { test } from 'vitest';
import { CASES, QUICK_CASES, describeCases, expectFaithfulAnywhere } from './captions.ts';

describeCases(Object.keys(CASES).filter((name) => !QUICK_CASES.includes(name)));

test('the figures of the optimum are faithful for any Δ and any northern start', () =>
  expectFaithfulAnywhere(15));
