// The exact solver for chains, with a design as its first guess.
import type { System } from '../../control/system.ts';
import { solveChain, type SystemSolution } from '../../paper/chain/solve.ts';
import { designPulse } from './design.ts';

/** The optimum of a system that chatters. Throws an InputError for any other, and an Error if no extremal is found. */
export const solveSystem = (system: System): SystemSolution => solveChain(system, designPulse).solution;
