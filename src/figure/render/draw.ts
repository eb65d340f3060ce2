// From a Vega-Lite spec to Vega's own SVG. This part also runs in a browser.
import * as vega from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { quote } from '../../base/input/checks.ts';
import { messageOf } from '../../base/input/error.ts';
import { measureInPage, useMeasure, type Item, type Measure } from './text/measure.ts';
import { asText, setLines } from './text/typeset.ts';

export type Warn = (warning: string) => void;

// Vega's types lack these two.
const { setRandom, randomLCG } = vega as unknown as {
  setRandom: (generator: () => number) => void;
  randomLCG: (seed: number) => () => number;
};

/** Vega logs its errors and draws on. Here they fail the figure, and so does a request for a file or a URL. */
function strictTools(problems: string[], warn: Warn): { logger: vega.LoggerInterface; loader: vega.Loader } {
  const logger = vega.logger(vega.Warn, undefined, (_method, level, [cause]: unknown[]) => {
    if (level === 'ERROR') problems.push(messageOf(cause));
    else warn(messageOf(cause));
  });
  const refuse = (uri: string): Promise<never> => {
    problems.push(`a figure must hold its data inline, and no link or image, but this one has ${quote(uri)}`);
    return Promise.reject(new Error(uri));
  };
  return { logger, loader: { load: refuse, sanitize: refuse, http: refuse, file: refuse } };
}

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

/** Vega's own SVG, with room for each label as it will be set. Its texts still hold their markup. */
export async function drawUnset(
  spec: TopLevelSpec,
  measure: Measure,
  warn: Warn = () => undefined,
): Promise<string> {
  const problems: string[] = [];
  const { logger, loader } = strictTools(problems, warn);
  const cutLabels = useMeasure(measure);
  setRandom(randomLCG(1)); // for jitter and bootstrapped intervals
  const compiled = compile(spec, { logger }).spec;
  const view = new vega.View(vega.parse(compiled), { renderer: 'none', logger, loader });
  try {
    await view.runAsync();
    if (problems.length > 0) throw new Error(problems[0]);
    warnOfRepeatedColors(view, compiled, warn);
    cutLabels((view.scenegraph() as unknown as { root: Item }).root);
    vega.resetSVGDefIds();
    const svg = await view.toSVG().catch((error: unknown) => void problems.push(messageOf(error)));
    if (svg === undefined || problems.length > 0) throw new Error(problems[0]);
    return svg;
  } finally {
    view.finalize();
  }
}

/** An SVG for a page, in the font that the spec names. */
export const drawSvg = async (spec: TopLevelSpec, warn?: Warn): Promise<string> =>
  setLines(await drawUnset(spec, measureInPage, warn), (line) => asText(line));
