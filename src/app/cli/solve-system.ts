// `chatter solve --system`, and the pictures of `solve --plot`.
import type { TopLevelSpec } from 'vega-lite';
import { InputError } from '../../base/input/error.ts';
import { pulseOf, type Pulse } from '../../base/pulse.ts';
import { checkSystem } from '../../control/system.ts';
import { designPulse } from '../../lab/design/design.ts';
import { aligned, full } from '../../lab/pulse/wording.ts';
import { pulseCsv } from '../../lab/pulse/write.ts';
import { paperSamples } from '../../paper/chain/path.ts';
import { solveChain } from '../../paper/chain/solve.ts';
import { ALPHA } from '../../paper/model/fuller.ts';
import { everySecond } from '../../pipeline/progress.ts';
import type { Answer } from './solve-answer.ts';
import { switchingLines } from './solve-indirect.ts';
import { readSystem } from './system-options.ts';

/** What `solve` prints, and what it may be asked to write. */
export interface Delivery extends Omit<Answer, 'pulse'> {
  csv: () => string;
  chart: () => Promise<TopLevelSpec>;
}

export async function ofSystem(file: string): Promise<Delivery> {
  const system = await readSystem(file);
  const onProgress = everySecond(
    ({ steps }: { steps: number }) => `guessing the arcs, now on ${steps} steps`,
  );
  const { solution, samples } = solveChain(system, (given) => designPulse(given, { onProgress }));
  const { order, ratio, cost, fidelity, finalTime, switchings, guaranteed, notes } = solution;
  const { isNamed, controls, targetLevel } = checkSystem(system);
  const summary = aligned([
    ['order', String(order)],
    ['ratio of arcs', full(ratio)],
    ['cost', full(cost)],
    ['fidelity', full(fidelity)],
    ['final time t_f', full(finalTime)],
    ['switchings', `infinitely many, of which ${switchings.length} are listed`],
    ['optimal', guaranteed ? "guaranteed: it meets the optimality theorem's conditions" : 'not guaranteed'],
  ]);
  const pulse = pulseOf(solution);
  return {
    json: solution,
    lines: [...summary, '', ...switchingLines(solution)],
    notes,
    csv: () =>
      pulseCsv(isNamed ? { ...pulse, controls: { [controls[0].name]: pulse.controls } } : pulse, { system }),
    chart: async () =>
      (await import('../../lab/charts/optimum.ts')).optimumChart(samples(), solution, targetLevel),
  };
}

/** A pulse that is not the optimum is drawn over it, as `check` does. */
export async function atomChart(
  setting: Parameters<typeof paperSamples>[0],
  other?: Pulse,
): Promise<TopLevelSpec> {
  const samples = paperSamples(setting);
  if (samples[0].timeToGo === 0) throw new InputError('--plot has nothing to draw: the start is the target');
  if (!other)
    return (await import('../../lab/charts/optimum.ts')).optimumChart(samples, { order: 2, ratio: ALPHA }, 3);
  const [{ checkChart }, { examinePulse }] = await Promise.all([
    import('../../lab/charts/pulse.ts'),
    import('../../lab/pulse/check.ts'),
  ]);
  return checkChart(examinePulse(other, setting));
}
