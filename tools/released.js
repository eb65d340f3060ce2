// Finds the stage scripts that this project releases, which the data package and citations credit to it.
//
// In a checkout, a user's scripts lie beside ours, in the same pipeline and the same commits, so the place cannot tell.
// Each of ours therefore ends with a line that gives its own name: "// Released as quantum-chattering/scripts/shoot".
// A user's copy of it has another name, so the line does not count there.
import { readFileSync, readdirSync } from 'node:fs';

/** Names such as "shoot" and "figures/control". @type {(folder?: string) => string[]} */
export const releasedScripts = (folder = 'scripts') =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts') && !/(^|[\\/])\./.test(file)) // an editor's hidden file may be a dead link
    .map((file) => file.slice(0, -'.ts'.length).replaceAll('\\', '/'))
    .filter((name) =>
      readFileSync(`${folder}/${name}.ts`, 'utf8')
        .match(/^\/\/ Released as .*/gm)
        ?.includes(`// Released as quantum-chattering/scripts/${name}`),
    )
    .sort();
