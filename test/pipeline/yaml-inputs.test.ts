import { expect, test, vi } from 'vitest';
import { systemIn } from '../../src/control/system-file.ts';
import { decode } from '../../src/pipeline/codec/codec.ts';

const SYSTEM = 'version: 1\ndrift: [[0, 0], [0, 1]]\ncontrol: [[0, 1], [1, 0]]\ninitial: 1\ntarget: 2\n';
const SETTINGS = 'version: 1\ndelta: 6\ninitial: [0, 1, 0]\ntarget: [0, 0, 1]\ncontrol: bang-bang\n';

function read(text) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const value = decode('run.yaml', Buffer.from(text), systemIn);
  const warnings = warn.mock.calls.flat();
  warn.mockRestore();
  return { value, warnings };
}

test('a valid system arrives as a system', () =>
  expect(read(SYSTEM)).toMatchObject({ value: { initial: 1, target: 2 }, warnings: [] }));

test.each([
  ["a system's keys with other meanings", SETTINGS],
  ['several documents', `${SETTINGS}---\n${SETTINGS}`],
  ['tags', `${SETTINGS}grid: !!python/tuple [1, 2]\n`],
  ['a template that is no YAML yet', `${SETTINGS}{% if x %}: [\n`],
])('%s: the script gets the text', (_, text) => expect(read(text)).toEqual({ value: text, warnings: [] }));

test('a faulty system arrives as text, with the line and the cause', () => {
  const text = SYSTEM.replace('initial: 1', 'initial: 9');
  expect(read(text)).toEqual({ value: text, warnings: [expect.stringMatching(/run\.yaml:4: initial must/)] });
});

test('a system needs no version', () =>
  expect(read(SYSTEM.replace('version: 1\n', ''))).toMatchObject({ value: { target: 2 }, warnings: [] }));
