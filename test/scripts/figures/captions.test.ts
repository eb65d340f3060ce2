import { test } from 'vitest';
import { QUICK_CASES, describeCases, expectFaithfulAnywhere } from './captions.ts';

describeCases(QUICK_CASES);

test('the figures of the optimum are faithful for a few values of Δ and northern starts', () =>
  expectFaithfulAnywhere(3));
