// Runs the same cases through every release and the working tree.
import { expect } from 'vitest';
import { root } from '../support/command.ts';
import { built, load } from './build.ts';
import { CORRECTIONS, isSame } from './corrections.ts';
import { needHistory, releases } from './history.ts';

let loading;

/** Each release with its `folder` and `code`, and last the working tree. */
export function versions(context) {
  needHistory(context);
  return (loading ??= Promise.all(
    [...releases, { folder: root }].map(async (release) => {
      const folder = release.folder ?? (await built(release));
      return { ...release, folder, code: await load(folder) };
    }),
  ));
}

/** With fewer clean cases than this share, a comparison would show little. */
const FEWEST_COMPARED = 0.1;

/**
 * What a release gave without a warning must come out the same, unless a correction says otherwise.
 * `run` gives a version's outcome for an input, or nothing if that version has no such function.
 */
export async function expectNoBreak(context, kind, inputs, run, isKept = isSame) {
  const all = await versions(context);
  const outcomes = [];
  for (const input of inputs) outcomes.push(await Promise.all(all.map(({ code }) => run(code, input))));

  const breaks = releases.flatMap(({ number }, index) => {
    const cases = inputs
      .map((input, k) => ({
        input,
        was: outcomes[k][index],
        now: outcomes[k].at(-1),
        later: outcomes[k].slice(index + 1, -1),
      }))
      .filter(({ was }) => was);
    const clean = cases.filter(({ was }) => was.error === undefined && was.said.length === 0);
    expect(clean.length).toBeGreaterThanOrEqual(FEWEST_COMPARED * cases.length);
    const corrections = CORRECTIONS.filter((one) => one.of.includes(number) && one.in.includes(kind));
    return clean
      .filter(({ was, now }) => now.error !== undefined || !isKept(was.value, now.value))
      .filter((found) => !corrections.some(({ applies }) => applies(found)))
      .map(
        ({ input, was, now }) =>
          `release ${number}: ${JSON.stringify({ input: input.text ?? input, was: was.value, now })}`,
      );
  });
  expect(breaks.length, breaks.join('\n')).toBe(0);
}

/** The paths in a JSON value, each with its type. All items of a list share one path. */
export function fieldsOf(value, path = '') {
  if (value === null) return [];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  const entries = Object.entries(value).flatMap(([key, item]) =>
    fieldsOf(item, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
  );
  return [...new Set([path, ...entries])];
}

export const missingFrom = (now, was) => was.filter((item) => !now.includes(item));
