// From a Vega-Lite spec to Vega's own SVG. This part also runs in a browser.
import * as vega from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { typeset } from './markup.ts';

/** Vega logs its errors and draws on. Here they fail the figure, and so does a request for a file or a URL. */
function strictTools(problems: string[]): { logger: vega.LoggerInterface; loader: vega.Loader } {
  const logger = vega.logger(vega.Warn, undefined, (_method, level, [cause]: unknown[]) => {
    if (level === 'ERROR') problems.push(cause instanceof Error ? cause.message : String(cause));
  });
  const refuse = (uri: string): Promise<never> => {
    problems.push(`a figure must hold its data inline, but this one asks for ${uri}`);
    return Promise.reject(new Error(uri));
  };
  return { logger, loader: { load: refuse, sanitize: refuse, http: refuse, file: refuse } };
}

export async function drawSvg(spec: TopLevelSpec): Promise<string> {
  const problems: string[] = [];
  const { logger, loader } = strictTools(problems);
  const view = new vega.View(vega.parse(compile(spec, { logger }).spec), {
    renderer: 'none',
    logger,
    loader,
  });
  try {
    await view.runAsync();
    vega.resetSVGDefIds();
    const svg = await view.toSVG();
    if (problems.length > 0) throw new Error(problems[0]);
    return typeset(svg);
  } finally {
    view.finalize();
  }
}
