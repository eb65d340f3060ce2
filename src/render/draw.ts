// From a Vega-Lite spec to Vega's own SVG. This part also runs in a browser.
import * as vega from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { quote } from '../input/checks.ts';
import { messageOf } from '../input/error.ts';
import { asText, setLines } from './typeset.ts';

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

export async function drawSvg(spec: TopLevelSpec, warn: Warn = () => undefined): Promise<string> {
  const problems: string[] = [];
  const { logger, loader } = strictTools(problems, warn);
  setRandom(randomLCG(1)); // for jitter and bootstrapped intervals
  const view = new vega.View(vega.parse(compile(spec, { logger }).spec), {
    renderer: 'none',
    logger,
    loader,
  });
  try {
    await view.runAsync();
    vega.resetSVGDefIds();
    const svg = await view.toSVG().catch((error: unknown) => void problems.push(messageOf(error)));
    if (svg === undefined || problems.length > 0) throw new Error(problems[0]);
    return setLines(svg, (line) => asText(line));
  } finally {
    view.finalize();
  }
}
