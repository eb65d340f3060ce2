// Which scripts this project's developers wrote.
import { namesIn } from '../artifact.ts';
import { PACKAGE_NAME, ourStages, packaged } from '../package.ts';
import type { StageSpec } from '../plan/config.ts';

/** Such as "quantum-chattering/scripts/shoot", or nothing for a user's script. */
export function releasedScript({ script }: StageSpec): string | undefined {
  const name = ourStages().find((stage) => packaged(`${stage}.ts`) === script.path);
  return name && `${PACKAGE_NAME}/${name}`;
}

/** Whether our scripts alone make the outputs, from no file of the user's. */
export function isAllOurs(stages: StageSpec[]): boolean {
  const made = new Set(stages.flatMap(({ outputs }) => namesIn(outputs)));
  return stages.every(
    (stage) => releasedScript(stage) && namesIn(stage.inputs).every((name) => made.has(name)),
  );
}
