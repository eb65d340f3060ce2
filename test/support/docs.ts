import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { $ } from 'zx';
import { cli, root } from './command.ts';
import { project } from './project.ts';

export const textOf = (page) => readFileSync(join(root, page), 'utf8');

/** The code blocks in one language of a page of the manual. */
export function blocksOf(page, language) {
  const blocks = textOf(page).matchAll(/^```(\w*)\n(.*?)^```/gms);
  return [...blocks].filter(([, tag]) => tag === language).map(([, , code]) => code);
}

/** The arguments of each `npx chatter` in a block of shell commands. */
function commandsIn(block) {
  const lines = block.replaceAll('\\\n', ' ').replace(/ +#.*/g, '').trim().split('\n');
  return lines.map((line) => {
    expect(line).toMatch(/^npx chatter /);
    const words = line.match(/'[^']*'|\S+/g).slice(2);
    return words.map((word) => word.replace(/^'(.*)'$/, '$1'));
  });
}

/** A folder in which `npx chatter` and the package's name lead to this checkout. */
export function reader() {
  const own = project({});
  mkdirSync(own.path('node_modules/.bin'), { recursive: true });
  symlinkSync(root, own.path('node_modules/quantum-chattering'));
  symlinkSync(join(root, 'systems'), own.path('systems'));
  symlinkSync(cli, own.path('node_modules/.bin/chatter'));
  const shell = $({ cwd: own.folder, quiet: true, env: { ...process.env, FORCE_COLOR: '0' } });
  return {
    ...own,
    shell,
    /** Runs a block's commands in this process, and returns what they print. Each must succeed. */
    async follow(block) {
      let printed = '';
      for (const args of commandsIn(block)) {
        const { exitCode, stdout, stderr } = await own.chatter(...args);
        expect(exitCode, stderr).toBe(0);
        printed += stdout;
      }
      return printed;
    },
    /** Runs a block of JavaScript, and returns what it prints. */
    async evaluate(block) {
      own.write('example.mjs', block);
      return (await shell`node example.mjs`).stdout;
    },
  };
}

/** Each line of an excerpt in the manual must be among the printed ones. */
export const expectLines = (printed, excerpt) =>
  expect(printed.split('\n')).toEqual(expect.arrayContaining(excerpt.trim().split('\n')));
