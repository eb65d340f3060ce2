import fc from 'fast-check';
import { expect, test } from 'vitest';
import { latexMacro } from '../../src/stage.ts';

test.each([
  [0.617000596085, {}, '\\ensuremath{0.6170006}'],
  [21, {}, '\\ensuremath{21}'],
  [0.5, { digits: 3 }, '\\ensuremath{0.500}'],
  [1234, { digits: 2 }, '\\ensuremath{1.2\\times10^{3}}'],
  [-1.5e-7, {}, '\\ensuremath{-1.5\\times10^{-7}}'],
  [[0, 0.6, 0.8], { digits: 2 }, '\\ensuremath{(0,0.60,0.80)}'],
  [{ math: '\\pi/2' }, {}, '\\ensuremath{\\pi/2}'],
  [{ math: 'ϕ₁' }, {}, '\\ensuremath{\\ensuremath{\\phi}\\ensuremath{{}_{1}}}'],
  ['ħ√', {}, '${\\hbar}$${\\surd}$'],
  ['5% of Δ & x_1', {}, '5\\% of ${\\Delta}$ \\& x\\_1'],
])('%j with %j', (value, options, body) => {
  expect(latexMacro('mine', value, options)).toBe(`\\newcommand{\\mine}{${body}}\n`);
});

test('no text can leave its macro or its comment, or call a command', () => {
  const text = fc.string({ unit: fc.constantFrom(...'\\{}%$#&_^~\n\r\0 a', 'input') });
  const harmless = /\\[&%$#_]|\\text(backslash|braceleft|braceright|asciitilde|asciicircum)\{\}/g;
  const property = fc.property(text, text, (value, meaning) => {
    const line = latexMacro('m', value, { meaning }).replace(harmless, '');
    expect(line).toMatch(/^\\newcommand\{\\m\}\{[a-z ]*\}(% .*)?\n$/);
  });
  fc.assert(property, { seed: 2206 });
});

test.each([
  [['cost2', 1], 'letters from a to Z'],
  [['endTime', 1], 'may not start with "end"'],
  [['mood', 'a 😀'], '\\mood holds 😀 (U+1F600)'],
  [['cost', NaN], '\\cost needs a finite number'],
  [['cost', undefined], '\\cost needs a finite number'],
  [['cost', 1, { digits: 0 }], 'the digits of the macro \\cost'],
])('%j is refused', (args, cause) => expect(() => latexMacro(...args)).toThrow(cause));
