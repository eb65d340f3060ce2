// A long-lived thread that checks and runs scripts, so that the renderer loads once and stays warm.
import { parentPort } from 'node:worker_threads';
import { type Check } from '../../base/input/checks.ts';
import { isInputError, messageOf } from '../../base/input/error.ts';
import { decodeInput, encode, type YamlReader } from '../codec/codec.ts';
import type { About, Stage } from '../script.ts';
import { nearest, suggest } from '../../base/input/suggest.ts';
import { namingMissing } from './inputs.ts';
import { furnish, isSpent, takeWarnings, watched } from './surroundings.ts';
import type { Answer, Fault, Message, Reply, Run, Task } from './task.ts';

interface ScriptModule {
  default?: unknown;
  checks?: Record<string, Check<unknown>>;
  about?: About;
}

const SOURCE_NAME = 'stage-script';
let loads = 0;

/** A fresh instance each time: what a script keeps in its module must not depend on which stages ran before. */
function load(code: string): Promise<ScriptModule> {
  const source = `${code}//${loads++}\n//# sourceURL=${SOURCE_NAME}`;
  return import(
    `data:text/javascript;base64,${Buffer.from(source).toString('base64')}`
  ) as Promise<ScriptModule>;
}

async function check({ code, params, names = {} }: Task): Promise<Fault | undefined> {
  const { default: stage, checks } = await load(code);
  if (typeof stage !== 'function') return { cause: "the script's default export must be a function" };
  if (!checks) return undefined;
  const known = Object.keys(checks);
  const stranger = Object.keys(params).find((key) => !known.includes(key));
  if (stranger !== undefined) {
    const missing = known.filter((key) => !(key in params));
    const hint = suggest(stranger, nearest(stranger, missing) === undefined ? known : missing);
    return { cause: `the script takes no parameter "${stranger}"${hint}` };
  }
  for (const key of known) {
    try {
      checks[key](params[key], names[key] ?? `the parameter ${key}`);
    } catch (error) {
      return { key, cause: messageOf(error) };
    }
  }
  return undefined;
}

async function run(
  { code, params }: Task,
  { isOurs, inputs, outputs, files }: Run,
  readYaml: YamlReader,
): Promise<Answer> {
  takeWarnings(); // those of earlier tasks
  const module = await watched(() => load(code));
  const given: Record<string, unknown> = {};
  for (const { key, names, isList, isByName } of inputs) {
    const values: unknown[] = [];
    for (const input of names.map((name) => files.get(name)))
      values.push(input && (await decodeInput(input, readYaml)));
    if (isByName) given[key] = Object.fromEntries(names.map((name, index) => [name, values[index]]));
    else given[key] = isList ? values : values[0];
  }
  const call = (seen: typeof given): Promise<unknown> =>
    watched(() => (module.default as Stage)({ params, inputs: seen }));
  // A user's script gets a plain object, which it may clone. Its faults are shown at their line.
  const returned = await (isOurs ? namingMissing(given, call) : call(given));
  const results = new Map(Object.entries(typeof returned === 'object' ? (returned ?? {}) : {}));

  const encoded: Answer['outputs'] = new Map();
  for (const { key, names, isList } of outputs) {
    if (!results.has(key)) throw new Error(`the script returned no "${key}"${suggest(key, results.keys())}`);
    const items: unknown = isList ? results.get(key) : [results.get(key)];
    if (!Array.isArray(items) || items.length !== names.length) {
      throw new Error(
        `"${key}" names ${names.length} files, so the script must return a list of as many values`,
      );
    }
    for (const [index, name] of names.entries()) {
      encoded.set(
        name,
        await encode(name, items[index], isList ? `${key}[${index}]` : key, module.about?.[key]),
      );
    }
  }
  return { outputs: encoded, warnings: takeWarnings() };
}

function faultOf(error: unknown): Fault {
  const frame = new RegExp(`${SOURCE_NAME}:(\\d+):(\\d+)`).exec(
    (error instanceof Error && error.stack) || '',
  );
  return {
    cause: messageOf(error),
    isBadInput: isInputError(error),
    position: frame ? [Number(frame[1]), Number(frame[2])] : undefined,
  };
}

const send = (message: Message): void => parentPort?.postMessage(message);
const reply = (message: Reply): void => send({ reply: message, isSpent: isSpent() });

/** Answers the pool's tasks for as long as the thread lives. */
export function serve(readYaml: YamlReader): void {
  furnish(send);
  parentPort?.on('message', (task: Task) => {
    // Unreferenced, the thread ends if the script waits for something that can never happen.
    parentPort?.unref();
    const work = task.run
      ? run(task, task.run, readYaml)
      : watched(() => check(task)).then((fault) => ({ fault: fault && { ...fault, isBadInput: true } }));
    void work
      .then(reply, (error: unknown) => reply({ fault: faultOf(error) }))
      .finally(() => parentPort?.ref());
  });
}
