// A YAML file as plain values, each of which can say on what line it stands.
import {
  LineCounter,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseDocument,
  visit,
  type Alias,
  type Document,
  type Node,
} from 'yaml';
import { quote } from '../input/checks.ts';
import { InputError, messageOf } from '../input/error.ts';
import { suggest } from '../input/suggest.ts';

export type Mapping = Record<string, unknown>;

export const isMapping = (value: unknown): value is Mapping =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** `place` is "pipeline.yaml:12" or "--set delta". */
export function fail(place: string, cause: string): never {
  throw new InputError(`${place}: ${cause}`);
}

type Path = readonly (string | number)[];

export class Entry {
  constructor(
    readonly value: unknown,
    private readonly locate: (path: Path) => string,
    private readonly path: Path = [],
  ) {}

  get place(): string {
    return this.locate(this.path);
  }

  get(key: string | number): Entry {
    const { value } = this;
    const has = typeof value === 'object' && value !== null && Object.hasOwn(value, key);
    return new Entry(has ? (value as Mapping)[key] : undefined, this.locate, [...this.path, key]);
  }

  expected(what: string): never {
    const name = this.path.join('.') || 'the file';
    return fail(this.place, `${name} must be ${what}, but is ${quote(this.value ?? undefined)}`);
  }

  text(): string {
    return typeof this.value === 'string' && this.value !== '' ? this.value : this.expected('text');
  }

  /** The entries of a mapping, which may be absent or empty. With `allowed`, any other key is an error. */
  entries(allowed?: readonly string[]): [string, Entry][] {
    const value = this.value ?? {};
    if (!isMapping(value)) this.expected('a mapping of names to values');
    return Object.keys(value).map((key) => {
      const entry = this.get(key);
      if (allowed && !allowed.includes(key))
        fail(entry.place, `unknown key "${key}"${suggest(key, allowed)}`);
      return [key, entry];
    });
  }
}

/** The offset of the deepest key of `path` that is written out. Through an alias it is the anchor's. */
function offsetOf(document: Document, targets: Map<unknown, unknown>, path: Path): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const step of path) {
    node = targets.get(node) ?? node;
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === String(step))
      : undefined;
    const mark = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (!isNode(mark)) break;
    offset = mark.range?.[0] ?? offset;
    node = pair ? pair.value : mark;
  }
  return offset;
}

const MAX_ALIAS_COUNT = 10_000;

/** `placeOf` turns a line number into a place. */
export function parseYaml(text: string, placeOf: (line: number) => string): Entry {
  const lineCounter = new LineCounter();
  const at = (offset = 0): string => placeOf(lineCounter.linePos(offset).line);
  const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false, logLevel: 'error' });

  const problem = [...document.errors, ...document.warnings].at(0);
  if (problem?.code === 'DUPLICATE_KEY') {
    fail(at(problem.pos[0]), `duplicate key "${/^[^:\r\n]*/.exec(text.slice(problem.pos[0]))?.[0] ?? ''}"`);
  }
  if (problem?.code === 'MULTIPLE_DOCS') fail(at(problem.pos[0]), 'a second YAML document starts here');
  if (problem) fail(at(problem.pos[0]), `invalid YAML: ${problem.message}`);

  const anchors = new Map<string, Node>();
  const targets = new Map<Alias, Node>();
  visit(document, {
    Node(_key, node, ancestors) {
      const refuse = (cause: string): never => fail(at(node.range?.[0]), cause);
      if (isAlias(node)) {
        const target =
          anchors.get(node.source) ?? refuse(`no anchor &${node.source} comes before *${node.source}`);
        if (ancestors.includes(target)) refuse(`&${node.source} contains itself`);
        targets.set(node, target);
      } else if (node.anchor) anchors.set(node.anchor, node);
      if (isScalar(node) && typeof node.value === 'number' && !Number.isFinite(node.value)) {
        refuse(`${node.source ?? node.value} is not a finite number`);
      }
    },
  });
  try {
    return new Entry(document.toJS({ maxAliasCount: MAX_ALIAS_COUNT }), (path) =>
      at(offsetOf(document, targets, path)),
    );
  } catch (error) {
    return fail(at(), `invalid YAML: ${messageOf(error)}`);
  }
}
