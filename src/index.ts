// The library. Each export is a promise: see docs/reference/commands.md.
export { solveDirect, type DirectProblem, type DirectSolution, type Scheme } from './paper/direct/solve.ts';
export { solveOptimal, type Solution, type Switching } from './paper/shooting/solve.ts';
export { solveWithSwitchings, type BudgetProblem, type BudgetSolution } from './paper/switchings/solve.ts';
export { solveByDeadline, type DeadlineProblem, type DeadlineSolution } from './paper/deadline/solve.ts';
export type { ReadPulse } from './lab/read/read.ts';
export { readPulse, type ReadNamedPulse } from './lab/pulse/steps.ts';
export { checkPulse, type Assessment } from './lab/pulse/check.ts';
export { statesAlong, type StateAt, type SystemStateAt } from './lab/pulse/states.ts';
export type { Pulse } from './base/pulse.ts';
export { certifyCost } from './lab/pulse/certify.ts';
export type { Certificate } from './paper/certificate/certificate.ts';
export { classifySystem, type Classification } from './paper/chain/classify.ts';
export { solveSystem } from './lab/design/exact.ts';
export type { SystemSolution } from './paper/chain/solve.ts';
export { designPulse, type Design, type DesignCase, type DesignWithControls } from './lab/design/design.ts';
export type { System } from './control/system.ts';
export type { Problem } from './paper/model/problem.ts';
export { InputError } from './base/input/error.ts';
