// `solve --seed`: the paper's own procedure, so that a reader can replay its shooting parameter.
import { aligned, brief, distanceText, full } from '../../lab/pulse/wording.ts';
import { checkDelta } from '../../paper/model/problem.ts';
import { reducedFrequency } from '../../paper/model/units.ts';
import { shootFromSeed } from '../../paper/shooting/seed.ts';
import { print, printJson } from './options.ts';
import { settingOfFlags } from './problem-options.ts';
import { settingEntries, type SolveOptions } from './solve-answer.ts';

export function shoot(seed: number, options: SolveOptions): void {
  const { setting } = settingOfFlags(options);
  const { initial, bound } = setting;
  const delta = reducedFrequency(checkDelta, bound)(setting.delta, '--delta');
  const { miss, time, fullerTime } = shootFromSeed({ delta, initial }, seed);
  const [tau, tailTime] = [time / bound, fullerTime / bound];
  const finalTime = tau + tailTime;
  const lines = aligned([
    ...settingEntries(setting),
    ['seed x₂₀', `${seed}, on Fuller's switching curve`],
    ['miss', `${distanceText(miss)}: the least distance of the path from the start`],
    ['τ', `${full(tau)}: from that closest point to the seed`],
    ["Fuller's time", `${brief(tailTime)}: from the seed to the target`],
    ['final time t_f', full(finalTime)],
  ]);
  if (options.json) printJson({ ...setting, seed, miss, tau, tailTime, finalTime });
  else print(lines.join('\n'));
}
