// A YAML file as plain values, each of which can say on what line it stands.
import {
  LineCounter,
  isAlias,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  parseDocument,
  type Document,
  type Node,
} from 'yaml';
import { quote } from './checks.ts';
import { InputError, messageOf, type Path } from './error.ts';
import { suggest } from './suggest.ts';

export type Mapping = Record<string, unknown>;

export const isMapping = (value: unknown): value is Mapping =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** `place` is "pipeline.yaml:12" or "--set delta". */
export function fail(place: string, cause: string): never {
  throw new InputError(`${place}: ${cause}`);
}

export class Entry {
  constructor(
    readonly value: unknown,
    readonly locate: (path: Path) => string,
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
function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const step of path) {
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

/** What all aliases together may stand for. A text counts once more for each so many characters. */
const MAX_ALIASED_VALUES = 200_000;
const CHARACTERS_A_VALUE = 50;

/**
 * Checks every node, and puts in each alias's place its anchor's node. The library's own checks of aliases and of
 * keys take exponential and quadratic time.
 */
function checkNodes(document: Document, at: (offset?: number) => string): void {
  const anchors = new Map<string, Node>();
  /** How many values a node stands for. It is known once the node has ended. */
  const sizes = new Map<unknown, number>();
  let aliased = 0;

  function walk(node: unknown): unknown {
    if (isPair(node)) {
      [node.key, node.value] = [walk(node.key), walk(node.value)];
      sizes.set(node, (sizes.get(node.key) ?? 0) + (sizes.get(node.value) ?? 0));
    }
    if (!isNode(node)) return node;
    const refuse = (cause: string): never => fail(at(node.range?.[0]), cause);
    if (isAlias(node)) {
      const target =
        anchors.get(node.source) ?? refuse(`no anchor &${node.source} comes before *${node.source}`);
      aliased += sizes.get(target) ?? refuse(`&${node.source} contains itself`);
      if (aliased > MAX_ALIASED_VALUES)
        refuse(`the aliases stand for more than the limit of ${MAX_ALIASED_VALUES} values`);
      return target;
    }
    if (node.anchor) anchors.set(node.anchor, node);
    if (isScalar(node)) {
      const { value, source = '' } = node;
      if (typeof value === 'number' && !Number.isFinite(value)) refuse(`${source} is not a finite number`);
      sizes.set(node, 1 + Math.floor(source.length / CHARACTERS_A_VALUE));
      return node;
    }
    const keys = new Set<unknown>();
    for (const { key } of isMap(node) ? node.items : []) {
      if (!isScalar(key)) continue;
      if (keys.has(key.value)) fail(at(key.range?.[0]), `duplicate key "${String(key.value)}"`);
      keys.add(key.value);
    }
    node.items = node.items.map(walk);
    sizes.set(
      node,
      node.items.reduce<number>((sum, item) => sum + (sizes.get(item) ?? 0), 1),
    );
    return node;
  }
  walk(document.contents);
}

/** `placeOf` turns a line number into a place. */
export function parseYaml(text: string, placeOf: (line: number) => string): Entry {
  const lineCounter = new LineCounter();
  const at = (offset = 0): string => placeOf(lineCounter.linePos(offset).line);
  const document = parseDocument(text, {
    lineCounter,
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
  });

  const problem = [...document.errors, ...document.warnings].at(0);
  if (problem?.code === 'MULTIPLE_DOCS') fail(at(problem.pos[0]), 'a second YAML document starts here');
  if (problem) fail(at(problem.pos[0]), `invalid YAML: ${problem.message}`);

  checkNodes(document, at);
  try {
    return new Entry(document.toJS(), (path) => at(offsetOf(document, path)));
  } catch (error) {
    return fail(at(), `invalid YAML: ${messageOf(error)}`);
  }
}
