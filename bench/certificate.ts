import { PAPER } from '../src/paper/model/problem.ts';
import { certifyCost } from '../src/lab/pulse/certify.ts';
import { formatSeconds, seconds, type Row } from './row.ts';

const TARGET_SECONDS = 2;
const TARGET_WIDTH = 1e-17;

function timed(delta: number): { time: number; width: number; measured: string } {
  let width = Infinity;
  const time = seconds(() => (width = Number(certifyCost({ ...PAPER, delta }).width ?? Infinity)));
  return { time, width, measured: `${formatSeconds(time)}, width ${width}` };
}

/** One call each. The first finds the compiler cold, as the command and the stage do. */
export function benchCertificate(): Row[] {
  const { time, width, measured } = timed(PAPER.delta);
  return [
    {
      name: 'Certificate, Δ = 10',
      measured,
      target: `under ${TARGET_SECONDS} s, narrower than ${TARGET_WIDTH}`,
      met: time < TARGET_SECONDS && width < TARGET_WIDTH,
    },
    { name: 'Certificate, Δ = 1000', measured: timed(1000).measured },
  ];
}
