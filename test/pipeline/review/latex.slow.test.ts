// The entries and the macros in real pdfLaTeX, BibTeX and Biber. What counts is the text of the PDF.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { latexText, unknownIn } from '../../../src/base/latex/text.ts';
import { bibtexName, entry } from '../../../src/pipeline/review/bibtex.ts';
import { latexMacro } from '../../../src/stage.ts';
import { root } from '../../support/command.ts';
import { lacksPrograms } from '../../support/programs.ts';
import { project, single } from '../../support/project.ts';

const STYLES = {
  abbrv: ['', '\\bibliographystyle{abbrv}\\bibliography{refs}', 'bibtex'],
  plainnat: ['\\usepackage{natbib}', '\\bibliographystyle{plainnat}\\bibliography{refs}', 'bibtex'],
  biblatex: [
    '\\usepackage[giveninits,maxnames=99]{biblatex}\\addbibresource{refs.bib}',
    '\\printbibliography',
    'biber',
  ],
};

/** The PDF's text without any space, because lines break where they like. */
function typeset(preamble, body, bib = '', program = undefined) {
  const { folder, read } = project({
    'note.tex': `\\documentclass{article}\\pagestyle{empty}\\hyphenpenalty=10000 ${preamble}\n\\begin{document}\n${body}\n\\end{document}`,
    'refs.bib': bib,
  });
  const call = (...[name, ...args]) => {
    const { status, stdout, stderr } = spawnSync(name, args, { cwd: folder, encoding: 'utf8' });
    expect(status, [...new Set(stdout.match(/^!.*/gm) ?? [stdout, stderr])].join('\n')).toBe(0);
    return stdout;
  };
  const latex = () => call('pdflatex', '-interaction=nonstopmode', 'note');
  if (program) {
    latex();
    call(program, 'note');
  }
  latex();
  expect(read('note.log').match(/Missing character.*/g)).toBeNull();
  if (program === 'biber') expect(read('note.bbl')).not.toMatch(/\\(relax|selectfont)\\bibnamedelim/);
  return call('pdftotext', '-raw', 'note.pdf', '-').replace(/\s/g, '').normalize('NFKC');
}

/** With just the packages that the entries' comments ask for. */
function bibliography(style, bib) {
  const [preamble, command, program] = STYLES[style];
  const url = bib.includes('needs the package url') ? '\\usepackage{url}' : '';
  const keys = Array.from(bib.matchAll(/@misc\{(.*),/g), ([, key]) => key);
  return typeset(url + preamble, `\\nocite{${keys.join()}}${command}`, bib, program);
}

/** Every character below U+2C00 that we claim pdfLaTeX can print. */
const accepted = Array.from({ length: 0x2c00 - 33 }, (_, code) => String.fromCodePoint(33 + code)).filter(
  (character) => !unknownIn(latexText(character)),
);

describe.skipIf(lacksPrograms('pdflatex', 'bibtex', 'biber', 'pdftotext'))('real LaTeX', () => {
  test('every character that latexMacro accepts compiles, as do our own macros', () => {
    expect(accepted).toEqual(expect.arrayContaining([...'ąễϕħ√ℏșð«₁⁻']));
    const macros =
      latexMacro('all', accepted.join(' ')) +
      latexMacro('text', 'ϕ ≤ √2 & 5%') +
      latexMacro('formula', { math: 'ϕ₁ ≤ 10⁻⁷ħ' });
    const text = typeset(
      `\\input{${root}/data/numbers.tex}${macros}`,
      '\\all\\par\\text\\par$\\formula$\\par\\chatterCost\\chatterSwitchingTable',
    );
    expect(text).toMatch(/φ≤√2&5%φ1≤10−7.*0\.6170006/);
  });

  test.for(Object.keys(STYLES))(
    '%s prints names, inputs and addresses, and each fact once',
    async (style) => {
      const own = project({
        ...single(
          'export default () => ({ out: {} });',
          '"data/Δ fit_1.json"',
          '    inputs: { run: run_1.csv }\n',
        ),
        'run_1.csv': 'x\n1\n',
      });
      own.edit(
        'pipeline.yaml',
        'stages:',
        `title: 100% of ħϕ
authors: [{ name: Example Collaboration }, Bert Sample Jr., 'van Test, Ada, III', Ștefan Bąk, Þór Nguyễn]
year: 2027
url: https://example.org/a%20b#c
doi: 10.0000/a_b
stages:`,
      );
      await own.run();
      const entries = [await own.chatter('cite'), await own.chatter('cite', 'data/Δ fit_1.json')];
      const text = bibliography(style, entries.map(({ stdout }) => stdout).join('\n'));

      const [bert, ada] = style === 'plainnat' ? ['Bert', 'Ada'] : ['B\\.', 'A\\.'];
      expect(text).toMatch(new RegExp(`ExampleCollaboration,${bert}Sample,?Jr\\.,${ada}vanTest,?III,`));
      expect(text).toMatch(/r\S{0,3}Nguy/); // in full, and not as the initial of some command
      expect(text).toContain(createHash('sha256').update('x\n1\n').digest('hex'));
      expect(text.includes('https://example.org/a%20b#c')).toBe(style !== 'abbrv');
      expect(text.match(/arXiv/g)).toHaveLength(1);
      expect(text.match(/\d\.\d\.\d/g)).toHaveLength(3); // in the software's entry, the work's and the file's
      expect(text).not.toMatch(/none|T1|relax/);
    },
  );

  test.for(['abbrv', 'biblatex'])(
    '%s compiles every such character in a title, and every letter as an initial',
    (style) => {
      const letters = accepted.filter(
        (character) => character > '~' && /(?=\p{Lu})\p{sc=Latin}/u.test(character),
      );
      const entries = [
        ...accepted
          .join('')
          .match(/.{1,40}/gu)
          .map((some) => ({ key: 'a', title: `{${latexText([...some].join(' '))}}` })),
        ...letters.map((letter) => ({
          author: bibtexName(`${letter}a Test${letter}${letter.toLowerCase()}`),
          title: 'A',
        })),
      ];
      const text = bibliography(style, entries.map((fields, i) => entry(`e${i}`, fields)).join('\n'));
      expect(text.match(/Test/g)).toHaveLength(letters.length);
      expect(text).not.toMatch(/T1|relax/);
    },
  );
});
