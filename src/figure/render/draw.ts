// From a Vega-Lite spec to Vega's own SVG. This part also runs in a browser.
import * as vega from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { quote } from '../../base/input/checks.ts';
import { messageOf } from '../../base/input/error.ts';
import { measureInPage, useMeasure, type Item, type Measure } from './text/measure.ts';
import { asText, setLines } from './text/typeset.ts';
import { forPrint, type Locale } from './ticks.ts';

export type Warn = (warning: string) => void;

// Vega's types lack these two.
const { setRandom, randomLCG } = vega as unknown as {
  setRandom: (generator: () => number) => void;
  randomLCG: (seed: number) => () => number;
};

/** Vega starts a palette again when it runs out, and says nothing. */
function warnOfRepeatedColors(view: vega.View, { scales = [] }: vega.Spec, warn: Warn): void {
  for (const { name, type, ...rest } of scales) {
    const isChosen = 'range' in rest && Array.isArray(rest.range);
    if (type !== 'ordinal' || isChosen || !/(color|fill|stroke)$/.test(name)) continue;
    const scale = view.scale(name) as Record<'domain' | 'range', () => unknown[]>;
    const [series, colors] = [scale.domain().length, scale.range().length];
    if (series > colors) {
      warn(
        `${series} series share ${colors} colours; give their scale a longer range, or draw fewer in a panel`,
      );
    }
  }
}

/** In points. pdfkit takes no larger number. */
const FARTHEST = 1e20;

/** Vega draws a mark that has no place at the top or the left of its frame, as if that were its value. */
function checkPlaces(item: Item): void {
  item.items?.forEach(checkPlaces);
  const lost = (['x', 'y', 'x2', 'y2'] as const).find((key) => !(Math.abs(item[key] ?? 0) < FARTHEST));
  if (lost === undefined || item.defined === false) return;
  throw new Error(
    `a mark has no place on the ${lost[0]} axis; filter out what it cannot show, such as 0 or less on a log axis`,
  );
}

/** Gives what `use` makes of a spec's view. Vega logs its errors and draws on; here they fail, as does a URL. */
export async function withView<T>(
  spec: TopLevelSpec,
  use: (view: vega.View, compiled: vega.Spec) => T | Promise<T>,
  warn?: Warn,
): Promise<T> {
  const problems: string[] = [];
  const logger = vega.logger(vega.Warn, undefined, (_method, level, [cause]) => {
    if (level === 'ERROR') problems.push(messageOf(cause));
    else warn?.(messageOf(cause));
  });
  const refuse = (uri: string): Promise<never> => {
    problems.push(`a figure must hold its data inline, and no link or image, but this one has ${quote(uri)}`);
    return Promise.resolve([] as never); // Vega would not catch the refusal of a link
  };
  const loader = { load: refuse, sanitize: refuse, http: refuse, file: refuse };
  setRandom(randomLCG(1)); // for jitter and bootstrapped intervals
  const compiled = compile(spec, { logger }).spec;
  const view = new vega.View(vega.parse(compiled), { renderer: 'none', logger, loader });
  const untyped = view as unknown as { locale: (locale?: Locale) => Locale };
  untyped.locale(forPrint(untyped.locale()));
  try {
    await view.runAsync();
    const result = problems.length > 0 ? undefined : await use(view, compiled);
    if (result === undefined || problems.length > 0) throw new Error(problems[0]);
    return result;
  } finally {
    view.finalize();
  }
}

/** Vega's own SVG, with room for each label as it will be set. Its texts still hold their markup. */
export function drawUnset(spec: TopLevelSpec, measure: Measure, warn?: Warn): Promise<string> {
  const cutLabels = useMeasure(measure);
  const draw = (view: vega.View, compiled: vega.Spec): Promise<string> => {
    if (warn) warnOfRepeatedColors(view, compiled, warn);
    const { root } = view.scenegraph() as unknown as { root: Item };
    checkPlaces(root);
    cutLabels(root);
    vega.resetSVGDefIds();
    return view.toSVG();
  };
  return withView(spec, draw, warn);
}

/** An SVG for a page, in the font that the spec names. */
export const drawSvg = async (spec: TopLevelSpec): Promise<string> =>
  setLines(await drawUnset(spec, measureInPage), (line) => asText(line));
