import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkPulse, classifySystem, statesAlong } from '../../../src/index.ts';
import { decode } from '../../../src/pipeline/codec/codec.ts';
import { parseSystem, systemIn } from '../../../src/control/system-file.ts';
import { caseOf, cases } from '../../lab/design/support.ts';
import { root } from '../../support/command.ts';
import { project, single } from '../../support/project.ts';

const read = (name) => readFileSync(join(root, name), 'utf8');
const CHAIN = read('systems/chain-4.yaml');
const objectiveOf = (name) => cases.find((reference) => reference.name === name).objective;

async function json(own, command) {
  const { exitCode, stdout, stderr } = await own.chatter(...command.split(' '), '--json');
  expect(exitCode, stderr).toBe(0);
  return JSON.parse(stdout);
}

test('each example system has the verdict that its comment gives', () => {
  const verdicts = readdirSync(join(root, 'systems')).map((name) => [
    name,
    classifySystem(parseSystem(read(`systems/${name}`), name)).verdict,
  ]);
  expect(Object.fromEntries(verdicts)).toEqual({
    'chain-4.yaml': 'chatters',
    'detuned.yaml': 'undecided',
    'leakage.yaml': 'first-order',
    'paper.yaml': 'chatters',
    'rydberg.yaml': 'undecided',
    'stirap.yaml': 'undecided',
    'transmon.yaml': 'undecided',
    'two-losses.yaml': 'first-order',
  });
});

test("a design for a system file is Ipopt's, and its pulse reads back alone", async () => {
  const own = project({ 'chain.yaml': CHAIN });
  const { objective, cost, fidelity } = await json(
    own,
    'design chain.yaml --final-time 5 --pulse p.csv --plot p.vl.json',
  );
  expect(objective).toBeCloseTo(objectiveOf('chain-4'), 9);
  expect(own.read('p.vl.json')).toMatch(/population.*\|4⟩ target/s);
  expect(await json(own, 'check p.csv')).toMatchObject({
    cost: expect.closeTo(cost, 14),
    fidelity,
    levels: 4,
    warnings: [],
  });

  const pulse = own.read('p.csv');
  expect(checkPulse(pulse, { system: caseOf('paper').system }).warnings).toEqual([
    expect.stringContaining('replaces the different system'),
    expect.stringContaining('The target was not reached'),
  ]);
  expect(() => checkPulse(pulse, { delta: 3 })).toThrow("applies only to the paper's system");
  expect(() => checkPulse(pulse.replace('control:', ''))).toThrow(/line 3: the recorded system is damaged/);
  expect(statesAlong(pulse, [5])[0].fidelity).toBe(fidelity);
});

test("the flags give the paper's system with a decay and hardware, and the pulse records them", async () => {
  const own = project({});
  const design = await json(
    own,
    'design --final-time 4 --sample-period 0.02 --decay 0.1 --rise-time 0.0628 --drift-error 0.02 --control-error 0.02 --pulse p.csv',
  );
  expect(design).toMatchObject({ steps: 200, objective: expect.closeTo(objectiveOf('lab'), 9) });
  const { cost, fidelity, worstFidelity } = design;
  const same = Object.entries({ cost, fidelity, worstFidelity }).map(([key, value]) => [
    key,
    expect.closeTo(value, 14),
  ]);
  expect(await json(own, 'check p.csv --plot p.vl.json')).toMatchObject(Object.fromEntries(same));
  expect(own.read('p.vl.json')).toMatch(/field at the atom.*drift error.*control error/s);
  const ideal = checkPulse(own.read('p.csv'), { riseTime: 0, driftError: 0, controlError: 0 });
  const { times, controls } = {
    times: design.control.map((_, k) => 0.02 * k).concat(4),
    controls: design.control,
  };
  expect(ideal.cost).toBeCloseTo(checkPulse({ times, controls }, { decay: 0.1 }).decay.lost, 13);
});

test('a sample period is kept, and a missed target is named', async () => {
  const { stdout, stderr, exitCode } = await project({}).chatter(
    'design',
    '--final-time',
    '1',
    '--sample-period',
    '0.03',
  );
  expect([exitCode, stdout]).toEqual([0, expect.stringMatching(/t_f +1\.02\nsteps +34, of 0\.03 each/)]);
  expect(stderr).toMatch(/lengthened to 1\.02.*target was not reached/s);
});

test.each([
  ['  - [3, 0, 4, 0]', '  - [2, 0, 4, 0]', 's.yaml:6: drift is not Hermitian'],
  ['  - [0, 0, 1, 0]', '  - [0, 0, 1]', 's.yaml:13: control must be square'],
  ['cost: [1, 0, 0, 0]', 'cost: [1, 0, 0]', 's.yaml:14: cost must have 4 numbers'],
  ['cost: [1, 0, 0, 0]', 'decay: [1, -2, 0, 0]', 's.yaml:14: the decay of level 2 must be zero or more'],
  ['target: 4', 'traget: 4', 's.yaml:16: the system has an unknown key "traget"; did you mean "target"?'],
  ['initial: 3', 'initial: [3', 'invalid YAML'],
])('a file with %s as %s is refused with its line', (from, to, message) => {
  expect(() => parseSystem(CHAIN.replace(from, to), 's.yaml')).toThrow(message);
});

test.each([
  ['classify bad.yaml', 'bad.yaml:16: target must be a whole number from 1 to 4'],
  ['classify none.yaml', 'cannot read none.yaml'],
  ['design chain.yaml --final-time 5 --delta 3', "--delta applies only to the paper's system"],
  ['design --final-time 5 --rise-time -1', '--rise-time must be a time that is not negative'],
  ['design --final-time 5 --steps 10 --sample-period 0.1', 'cannot be used with'],
  ['design --final-time 5 --pulse chain.yaml', 'would overwrite chain.yaml'],
  ['check p.csv --control-error 1', '--control-error must be a fraction'],
])('%s gets status 2', async (command, message) => {
  const own = project({ 'chain.yaml': CHAIN, 'bad.yaml': CHAIN.replace('target: 4', 'target: 5') });
  const { exitCode, stdout, stderr } = await own.chatter(...command.split(' '));
  expect([exitCode, stdout, stderr]).toEqual([2, '', expect.stringContaining(message)]);
});

test('a stage takes a system from a YAML input, and any other YAML as text', async () => {
  const script = `import { classifySystem } from 'quantum-chattering';
export default ({ inputs }) => ({ out: [classifySystem(inputs.system).order, inputs.other] });`;
  const other = 'version: 1\ndrift: 0.1\n';
  const inputs = '    inputs:\n      system: s.yaml\n      other: o.yaml\n';
  const own = project({ ...single(script, 'data/out.json', inputs), 's.yaml': CHAIN, 'o.yaml': other });
  await own.run();
  expect(JSON.parse(own.read('data/out.json'))).toEqual([3, other]);
  own.edit('s.yaml', 'initial: 3', 'initial: 9');
  const { exitCode, stderr } = await own.chatter('run');
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining('s.yaml:15: initial must be')]);
});

test("release 2's system file and designed pulses open", () => {
  const stored = (name) => readFileSync(join(root, 'test/fixtures/release-2/systems', name));
  expect(classifySystem(decode('detuned.yaml', stored('detuned.yaml'), systemIn))).toMatchObject({
    verdict: 'undecided',
    order: 2,
  });
  const lab = checkPulse(stored('lab.csv'));
  expect(lab).toMatchObject({ riseTime: 0.0628, driftError: 0.02, controlError: 0.02, decay: { rate: 0.1 } });
  expect(1 - lab.fidelity).toBeLessThan(objectiveOf('lab'));
  const leakage = checkPulse(stored('leakage.csv'));
  expect(leakage.cost + 1 - leakage.fidelity).toBeCloseTo(objectiveOf('leakage'), 9);
});
