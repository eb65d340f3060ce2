// Which file a stage's `script`, or an import of this package within it, stands for.
import { basename, dirname, extname, resolve } from 'node:path';
import { fail } from '../../base/input/yaml.ts';
import { listFolder, statOf } from '../files.ts';
import { PACKAGE_NAME, packageInfo, packaged } from '../package.ts';
import { suggest } from '../../base/input/suggest.ts';

export interface Script {
  path: string;
  /** Such as "quantum-chattering/scripts/shoot". A user's script has none. */
  ours?: string;
}

/** The package's name means the running package. A checkout has our stages' sources, and an install their builds. */
export function ownModule(specifier: string): string | undefined {
  if (specifier === PACKAGE_NAME) return packaged('dist/index.js');
  const name = ['stage', 'plain-spec', ...packageInfo().stages].find(
    (one) => specifier === `${PACKAGE_NAME}/${one}`,
  );
  return name && packaged(statOf(packaged(`${name}.ts`)) ? `${name}.ts` : `dist/${name}.js`);
}

/** Such a script is a Vega-Lite spec. */
export const PLAIN_SPEC = /\.json$/;

export function locateScript(specifier: string, folder: string, place: string): Script {
  if (!/^(\.[cm]?[jt]sx?|\.json)?$/.test(extname(specifier)))
    fail(
      place,
      `${specifier} is not TypeScript, JavaScript or Vega-Lite; use \`cmd\` in place of \`script\`, as in \`cmd: python3 fit.py\``,
    );
  const isNamed = specifier.startsWith(`${PACKAGE_NAME}/`);
  const source = isNamed
    ? packaged(specifier.slice(PACKAGE_NAME.length).replace(/(\.ts)?$/, '.ts'))
    : resolve(folder, specifier);
  const name = packageInfo().stages.find((stage) => packaged(`${stage}.ts`) === source);
  const ours = name && `${PACKAGE_NAME}/${name}`;
  const path = (ours && ownModule(ours)) ?? source;
  if (statOf(path)?.isFile() && (ours || !isNamed)) return { path, ours };
  const known = isNamed
    ? packageInfo().stages.map((stage) => `${PACKAGE_NAME}/${stage}`)
    : listFolder(dirname(path)).filter((other) => other !== basename(path));
  const hint = suggest(isNamed ? specifier : basename(path), known);
  return fail(place, `the script ${specifier} does not exist${hint}`);
}
