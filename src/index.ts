// The library. Each export is a promise: see docs/commands.md.
export { solveDirect, type DirectProblem, type DirectSolution, type Scheme } from './direct/solve.ts';
export { solveOptimal, type Solution, type Switching } from './indirect/solve.ts';
export { solveWithSwitchings, type BudgetProblem, type BudgetSolution } from './budget/solve.ts';
export { readPulse, type ReadPulse } from './pulse/read/read.ts';
export { checkPulse, type AnyAssessment as Assessment } from './pulse/check.ts';
export { statesAlong, type StateAt } from './pulse/states.ts';
export type { Pulse } from './pulse/pulse.ts';
export { certifyCost } from './pulse/certify.ts';
export type { Certificate } from './certificate/certificate.ts';
export { classifySystem, type Classification } from './design/classify.ts';
export { designPulse, type Design, type DesignCase } from './design/design.ts';
export type { System } from './model/system.ts';
export type { Problem } from './model/problem.ts';
export { InputError } from './input/error.ts';
