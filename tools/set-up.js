// Installs the libraries and builds the command, where need be. It needs nothing but Node and npm.
//     node tools/set-up.js [arguments of chatter]
// With arguments it then runs the command in this process, which saves a second start of Node.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { setInterval, clearInterval } from 'node:timers';
import { setTimeout as sleep } from 'node:timers/promises';

// Both stamps compare contents, not times: a checkout rebuilds nothing, and an edit with an old time is not missed.
const INSTALLED = 'node_modules/.installed-lock';
const BUILT = 'dist/.sources';
const SOURCES = ['src', 'build.js', 'CITATION.cff', 'package.json', 'package-lock.json'];

const LOCK = '.chatter/set-up-lock';
const HEARTBEAT_MS = 250;
const EXPIRY_MS = 4000;

/** @type {(path: string) => string} */
const textOf = (path) => (fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : '');

/** The packages of esbuild and canvas that hold machine code for this platform. @type {(lock: string) => string[]} */
function nativePackages(lock) {
  const { platform, arch } = process;
  const ownLibc = textOf('/usr/bin/ldd').includes('musl') ? 'musl' : 'glibc';
  return Object.entries(JSON.parse(lock).packages)
    .filter(([path]) => /^node_modules\/(@esbuild\/|@napi-rs\/canvas-)/.test(path))
    .filter(
      ([, { os, cpu, libc }]) =>
        os?.includes(platform) && cpu?.includes(arch) && (libc?.includes(ownLibc) ?? true),
    )
    .map(([path]) => path);
}

function isInstalled() {
  const lock = textOf('package-lock.json');
  return textOf(INSTALLED) === lock && nativePackages(lock).every((path) => fs.existsSync(path));
}

/** @type {(folder: string) => string[]} */
const filesIn = (folder) =>
  fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? filesIn(path) : entry.isFile() ? [path] : [];
  });

function hashOfSources() {
  const hash = createHash('sha256');
  for (const file of SOURCES.flatMap((name) =>
    fs.statSync(name).isDirectory() ? filesIn(name) : name,
  ).sort())
    hash.update(`\0${file}\0${fs.readFileSync(file, 'utf8')}`);
  return hash.digest('hex');
}

const isBuilt = () => fs.existsSync('dist/cli.js') && textOf(BUILT) === hashOfSources();

/** What a step prints is progress, so it goes to standard error. @type {(command: string, args?: string[]) => Promise<void>} */
async function call(command, args) {
  const { spawn } = await import('node:child_process');
  // On Windows npm is a batch file, which only a shell can start.
  const child = spawn(command, args ?? [], { shell: !args, stdio: ['ignore', 2, 2] });
  const status = await new Promise((resolve, reject) => child.on('close', resolve).on('error', reject));
  if (status !== 0) throw new Error(`\`${args ? `node ${args.join(' ')}` : command}\` failed`);
}

/**
 * Makes a second set-up wait for the first, and returns what releases the lock. The lock is a folder, because cluster
 * file systems may lack `flock`. Its owner keeps changing its time, so one that stands still is a dead owner's.
 */
async function lock() {
  for (let seen, since = 0; ; await sleep(HEARTBEAT_MS)) {
    try {
      fs.mkdirSync(join(LOCK, '..'), { recursive: true });
      fs.mkdirSync(LOCK);
      break;
    } catch (error) {
      const { code, path } = /** @type {NodeJS.ErrnoException} */ (error);
      if (code !== 'EEXIST' || !path?.endsWith('lock')) return () => undefined; // better no lock than no set-up
    }
    if (since === 0) process.stderr.write('Waiting for another set-up in this folder to end.\n');
    const time = fs.lstatSync(LOCK, { throwIfNoEntry: false })?.mtimeMs;
    if (time !== seen || since === 0) [seen, since] = [time, Date.now()];
    else if (Date.now() - since > EXPIRY_MS) fs.rmSync(LOCK, { recursive: true, force: true });
  }
  const heartbeat = setInterval(() => fs.utimes(LOCK, new Date(), new Date(), () => undefined), HEARTBEAT_MS);
  return () => {
    clearInterval(heartbeat);
    fs.rmSync(LOCK, { recursive: true, force: true });
  };
}

/** `engines` has the form "^20.19.0 || >=24", and our libraries set its bounds. */
function requireNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  /** @type {string} */
  const wanted = JSON.parse(textOf('package.json')).engines.node;
  const fits = [...wanted.matchAll(/(\^|>=)(\d+)\.?(\d*)/g)].some(([, sign, first, second]) =>
    major === Number(first) ? minor >= Number(second) : sign === '>=' && major > Number(first),
  );
  if (!fits) throw new Error(`this needs Node ${wanted}, not ${process.version}`);
}

async function setUp() {
  requireNode();
  if (isInstalled() && isBuilt()) return;
  const release = await lock();
  try {
    if (!isInstalled()) {
      const lockFile = textOf('package-lock.json');
      await call('npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund');
      fs.writeFileSync(INSTALLED, lockFile);
    }
    if (!isBuilt()) {
      const sources = hashOfSources(); // before the build, so that an edit during it counts as new
      await call(process.execPath, ['build.js']);
      fs.writeFileSync(BUILT, sources);
    }
  } finally {
    release();
  }
}

await setUp().catch((error) => {
  process.stderr.write(`error: ${error.message}\n`);
  process.exit(1);
});
const COMMAND = '../dist/cli.js';
if (process.argv.length > 2) await import(COMMAND);
