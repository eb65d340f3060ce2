import { expect, test } from 'vitest';
import { readCitation } from '../../src/pipeline/citation.ts';
import { parseYaml } from '../../src/base/input/yaml.ts';

const read = (text) => readCitation(parseYaml(`version: 1\n${text}`, (line) => `line ${line}`));

test('the citation keys are read as one-line texts, and an empty one is absent', () => {
  const yaml =
    'title: |\n  50% of {Δ}\n  & more\nauthors: [A. One, "Two, B.", name: A Group]\nyear: 2031\ndoi:\nurl: https://example.org/a_b';
  expect(read(yaml)).toEqual({
    title: '50% of {Δ} & more',
    authors: ['A. One', 'Two, B.', { name: 'A Group' }],
    year: '2031',
    url: 'https://example.org/a_b',
  });
});

test.each([
  ['title: [a]', 'line 2: title must be text'],
  ['title: "\\e[2J"', 'line 2: title must be printable text'],
  ['authors: A. One and B. Two', 'line 2: authors must be a list of names'],
  ['authors:\n  - A. One\n  - nme: B. Two', 'line 4: unknown key "nme"'],
  ['authors: [{}]', 'line 2: authors.0 must be text'],
  ['year: 31', 'line 2: year must be a year of four digits, but is 31'],
  ['url: example.org', 'line 2: url must be an address'],
  ['doi: 12', 'line 2: doi must be a DOI'],
])('%j is refused with its line', (text, message) => expect(() => read(text)).toThrow(message));
