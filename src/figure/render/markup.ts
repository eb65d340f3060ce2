// How a label is read: `_{…}` lowers, `^{…}` raises, and Unicode's italics and scripts become ordinary characters.
import { ITALICS, LOWERED_F, SCRIPTS, italic } from '../charts/math.ts';

/** A stretch of a label in one style. Lengths are in units of the font size. */
export interface Run {
  text: string;
  italic: boolean;
  size: number;
  /** Downwards. */
  shift: number;
  /** Room before it, so that a slanted letter does not lean on it. */
  gap: number;
}

const SCRIPT_SIZE = 0.75;
const ITALIC_CORRECTION = 0.06;

/** Noncharacters, which no label holds, stand for the braces that pair up. */
const [LOWER, RAISE, CLOSE] = ['\ufdd0', '\ufdd1', '\ufdd2'];
const SHIFTS = new Map([
  [LOWER, 0.2],
  [RAISE, -0.35],
]);
const INNERMOST = /([_^])\{([^{}]*)\}/g;

const inverse = (map: Map<string, string>): Map<string, string> =>
  new Map([...map].map(([key, value]) => [value, key]));

const UPRIGHT = inverse(ITALICS);
/** Latin and Greek, with the capitals that `math` does not make. */
const ITALIC = /[ℎ\u{1d434}-\u{1d467}\u{1d6e2}-\u{1d71b}]/u;

const [LOWERED, RAISED] = [inverse(SCRIPTS._), inverse(SCRIPTS['^'])];
const UNICODE_SCRIPT = new RegExp(
  `(${ITALIC.source}\\p{M}*)?([${[...LOWERED.keys(), ...RAISED.keys()].join('')}]+)`,
  'gu',
);

function opened(base: string, script: string): string {
  const plain = LOWERED.get(script) ?? RAISED.get(script);
  if (plain === undefined || (script === LOWERED_F && !base)) return script;
  return (LOWERED.has(script) ? LOWER : RAISE) + (base ? italic(plain) : plain) + CLOSE;
}

function withPairedBraces(label: string): string {
  const paired = label.replace(
    INNERMOST,
    (_, side, script) => `${side === '_' ? LOWER : RAISE}${script}${CLOSE}`,
  );
  return paired === label ? label : withPairedBraces(paired);
}

export function runsOf(label: string): Run[] {
  const marked = withPairedBraces(label.replace(/[ \t\n\r]+/g, ' ').replaceAll('\u00ad', '')).replace(
    UNICODE_SCRIPT,
    (_, base: string | undefined = '', scripts: string) =>
      base + scripts.replace(/./g, (script) => opened(base, script)),
  );
  const levels = [{ size: 1, shift: 0 }];
  const runs: Run[] = [];
  for (const [cluster, first] of marked.matchAll(/([\ufdd0-\ufdd2])|.\p{M}*/gsu)) {
    const { size, shift } = levels[levels.length - 1];
    const step = SHIFTS.get(first);
    if (step !== undefined) levels.push({ size: size * SCRIPT_SIZE, shift: shift + size * step });
    else if (cluster === CLOSE) levels.length = Math.max(1, levels.length - 1);
    else {
      const text = cluster.replace(ITALIC, (letter) => UPRIGHT.get(letter) ?? letter.normalize('NFKC'));
      const isItalic = text !== cluster;
      const before = runs.at(-1);
      if (before?.italic === isItalic && before.size === size && before.shift === shift) before.text += text;
      else {
        const leans = before?.italic && shift <= before.shift && text !== ' ';
        runs.push({ text, italic: isItalic, size, shift, gap: leans ? ITALIC_CORRECTION * before.size : 0 });
      }
    }
  }
  return runs;
}

/** The longest start of a label that `fits` with the ellipsis. It is cut between characters, and its scripts are closed. */
export function shortened(label: string, ellipsis: string, fits: (label: string) => boolean): string {
  if (fits(label)) return label;
  let [start, depth, best] = ['', 0, ellipsis];
  for (const [piece] of label.matchAll(/[_^]\{|.\p{M}*/gsu)) {
    start += piece;
    depth = Math.max(0, depth + (/^[_^]\{/.test(piece) ? 1 : piece === '}' ? -1 : 0));
    const next = start + '}'.repeat(depth) + ellipsis;
    if (!fits(next)) break;
    best = next;
  }
  return best;
}
