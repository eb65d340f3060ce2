// Which scripts this project's developers wrote. The build lists them: tools/released.js says how a new one joins.
import { namesIn } from '../artifact.ts';
import { releasedAt } from '../package.ts';
import type { StageSpec } from '../plan/config.ts';
import { OWN_SCRIPTS } from '../plan/specifier.ts';

/** Such as "quantum-chattering/scripts/shoot", or nothing for a user's script. */
export function releasedScript({ script }: StageSpec): string | undefined {
  const name = releasedAt(script.path);
  return name && OWN_SCRIPTS + name;
}

/** Whether our scripts alone make the outputs, from no file of the user's. */
export function isAllOurs(stages: StageSpec[]): boolean {
  const made = new Set(stages.flatMap(({ outputs }) => namesIn(outputs)));
  return stages.every(
    (stage) => releasedScript(stage) && namesIn(stage.inputs).every((name) => made.has(name)),
  );
}
