// The guide's second part, with the real Python and pdfLaTeX, and then each command that reviews outputs.
import { expect, test, vi } from 'vitest';
import { $ } from 'zx';
import { lacksPrograms } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { lacksPython } from '../support/python.ts';
import { addCommands, addSquareWave } from './own-stages.ts';

test.skipIf(lacksPrograms('pdflatex', 'pdftotext') || lacksPython('pandas', 'scipy'))(
  'one run fits, draws and typesets the note',
  async () => {
    const note = project({});
    note.link('.path/python3', '/usr/bin/python3');
    vi.stubEnv('PATH', `${note.path('.path')}:${process.env.PATH}`);
    const shell = $({ cwd: note.folder, quiet: true });
    await note.chatter('init', '--minimal');
    addSquareWave(note);
    addCommands(note);
    expect((await note.run()).stderr).not.toMatch(/^warning/m);
    expect((await shell`pdftotext note.pdf -`).stdout).toMatch(/costs 0\.6177\..*= 9\.80\./s);
    expect((await note.chatter('verify', '--exact')).stdout).toMatch(/^All \d+ files match/);

    await shell`git init -q && git add -A`;
    await shell`git -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm note`;
    note.write('raw/wednesday.csv', 't,population\n0.56,0.9\n');
    expect((await note.chatter('cite', 'data/fit.csv')).stderr).toMatch(/stale.*raw\/wednesday\.csv/s);
    expect((await note.run()).ran).toEqual(['fit', 'fit-figure', 'pdf']);
    const [diff, cite, report] = [
      await note.chatter('diff'),
      await note.chatter('cite', 'note.pdf'),
      await note.chatter('report'),
    ];
    expect(diff.stdout).toMatch(/data\/fit\.csv.*note\.pdf|note\.pdf.*data\/fit\.csv/s);
    expect(cite.stdout).toContain('guess=10');
    expect([report.exitCode, cite.stderr + report.stderr]).toEqual([0, expect.not.stringContaining('stale')]);
    expect(note.read('report.html')).toContain('The population of level 1');
  },
);
