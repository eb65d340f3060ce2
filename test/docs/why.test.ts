// Each number in the lesson, against the data and against what its own commands print.
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { solveWithSwitchings } from '../../src/index.ts';
import { stored } from '../scripts/figures/support.ts';
import { chatter, root, scratch } from '../support/command.ts';
import { blocksOf } from '../support/docs.ts';

const PAGE = 'docs/guides/why.md';
const text = readFileSync(join(root, PAGE), 'utf8').replace(/\s+/g, ' ');
const PAPER = { delta: 10, initial: [0, 1, 0] };
const optimum = stored('optimal.json');

/** The lesson has this phrase. A value is [number, decimals]. */
function says(parts, ...values) {
  const phrase = String.raw({ raw: parts }, ...values.map(([value, decimals]) => value.toFixed(decimals)));
  expect(text.includes(phrase), phrase).toBe(true);
}
const extraOf = (cost) => 100 * (cost / optimum.cost - 1);

test('the cart', () => {
  const { fastest, cheapest } = stored('why.json');
  const { alpha } = stored('fuller.json');
  says`stops at the time ${[fastest.finalTime, 0]}, for a cost of ${[fastest.cost, 4]}.`;
  says`ξ = ${[cheapest.xi, 4]}: it overshoots by ${[cheapest.overshoot, 3]}, and costs ${[cheapest.cost, 4]} `;
  says`only ${[1 / cheapest.overshoot, 0]} times smaller`;
  says`about √${[alpha ** 2, 0]} times less time. This factor is called α, and is ${[alpha, 2]}.`;
  says`adds up to ${[cheapest.finalTime, 3]}.`;
  says`α⁵ ≈ ${[100 * Math.round(alpha ** 5 / 100), 0]} times`;
  says`optimum costs ${[optimum.cost, 4]} and takes the time ${[optimum.finalTime, 3]}.`;
});

test('the price of the fastest pulse at other couplings', () => {
  const price = (at) => 100 * stored('deadline-fastest.csv').find(({ delta }) => delta === at).relativeExcess;
  says`The price is ${[price(7), 2]}% at Δ = 7, and ${[price(1.75), 0]}% at Δ = 1.75,`;
});

test('the lab', () => {
  const MICROSECOND = 2 * Math.PI;
  const pulses = Object.fromEntries(stored('hardware.csv').map((row) => [row.pulse, row]));
  const worst = (name) => [pulses[name].worstFidelity, 2];
  const lossy = stored('hardware-durations.csv').filter(({ decay }) => decay > 0);
  const decayed = (name) => [lossy.findLast(({ pulse }) => pulse === name).worstFidelity, 2];
  const { advance, fidelity, unadvancedFidelity, finalTime } = pulses.optimum;
  says`${[1000 / MICROSECOND, 0]} ns, and the optimum takes ${[optimum.finalTime / MICROSECOND, 2]} µs`;
  says`the optimum's fidelity to ${[unadvancedFidelity, 2]},`;
  says`${[(1000 * advance) / MICROSECOND, 1]} ns earlier, by shortening its first arc, and the fidelity is ${[fidelity, 2]}.`;
  says`leaves the optimum a fidelity of ${worst('optimum')} `;
  says`a plain square wave keeps ${worst('plain-short')}, and a pulse that is designed for this hardware keeps ${worst('designed-short')}.`;
  says`Given ${[pulses.designed.finalTime / finalTime, 1]} times as long, a designed pulse keeps ${worst('designed')},`;
  says`lets the error grow, and keeps ${worst('plain')}.`;
  says`lives for ${[1 / (lossy[0].decay * MICROSECOND), 0]} µs, the optimum keeps ${decayed('optimum')}, and that long pulse ${decayed('ignoring-decay')}.`;
  says`in mind, it keeps ${decayed('designed')} `;
});

test('the commands', async () => {
  const folder = scratch();
  symlinkSync(join(root, 'systems'), join(folder, 'systems'), 'junction');
  const answers = [];
  for (const line of blocksOf(PAGE, 'sh').join('').trim().split('\n')) {
    const { exitCode, stdout, stderr } = await chatter(
      folder,
      line.replace('npx chatter ', '').split(' '),
      '--json',
    );
    expect(exitCode, stderr).toBe(0);
    answers.push({ ...JSON.parse(stdout), stderr });
  }
  const [free, eight, early, fastest, glide, judged, robust, ...others] = answers;
  expect(others).toEqual([]);

  const [before, end] = free.switchings.slice(-2);
  says`called α, and is ${[before.timeToGo / end.timeToGo, 2]}.`;

  says`only ${[eight.switchings.length, 0]} switchings | ${[extraOf(eight.cost), 3]}% | ${[eight.finalTime, 3]} |`;
  expect(eight.excess / solveWithSwitchings({ ...PAPER, switchings: 9 }).excess / 1000).toBeCloseTo(1, 1);

  expect(early.switchings).toHaveLength(9);
  says`as possible | ${[extraOf(fastest.cost), 3]}% | ${[fastest.finalTime, 3]} |`;
  says`has ${[fastest.switchings.length, 0]} switchings, and costs only ${[extraOf(fastest.cost), 3]}% more`;

  says`under ${[Math.ceil(1000 * extraOf(judged.cost)) / 1000, 3]}% | ${[glide.finalTime, 1]} |`;
  const fading = glide.control.slice(-25, -5);
  expect(fading).toEqual(fading.toSorted((a, b) => b - a));
  expect([fading[0] < 0.01, fading.at(-1) > 0]).toEqual([true, true]);

  says`in mind, it keeps ${[robust.worstFidelity, 2]} `;
  expect(robust.stderr).toMatch(/ 10\.\d% of the population has decayed/);
});

test('the square wave', () => {
  const code = blocksOf(PAGE, 'js')[0];
  const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', code], {
    cwd: root,
    env: { ...process.env, FORCE_COLOR: '0' },
  });
  const [cost, fidelity] = String(printed).split(' ').map(Number);
  says`square wave | ${[extraOf(cost), 2]}% | ${[Math.PI ** 2 / 4, 3]} |`;
  says`population of |3⟩, is ${[fidelity, 4]}.`;
});
