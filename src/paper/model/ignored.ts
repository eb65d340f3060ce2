// The solvers accept keys that they do not know. One that names physics must not look as if it had been used.

/** Keys that would change the problem, with what the solvers take in their place. */
const PHYSICS: Record<string, string> = {
  decay: 'no level decays',
  gamma: 'no level decays',
  target: 'the target is |3⟩',
  detuning: 'both couplings are resonant',
  phase: 'the control is real',
  system: "the system is the paper's",
  drift: "the system is the paper's",
  riseTime: 'the control switches at once',
  driftError: 'Δ is exact',
  controlError: 'the control is exact',
  finalTime: 'the final time is free',
  switchings: 'the switchings are not limited',
  deadline: 'there is no deadline',
};

/** A zero asks for nothing, and a solution passed back as a problem only reports its time and its switchings. */
function asks(problem: Record<string, unknown>, key: string): boolean {
  const isReport = 'firstControl' in problem;
  return (problem[key] ?? 0) !== 0 && !(isReport && ['finalTime', 'switchings', 'deadline'].includes(key));
}

/** A sentence for each key of the problem that names physics, but for those that the solver has `used`. */
export const ignoredNotes = (problem: object, used?: 'finalTime' | 'switchings' | 'deadline'): string[] =>
  Object.entries(PHYSICS)
    .filter(([key]) => key !== used && asks(problem as Record<string, unknown>, key))
    .map(([key, instead]) => `The key ${key} is ignored: in this answer ${instead}.`);
