// Which scripts this project's developers wrote. In a checkout a user's scripts lie beside them, so the place cannot tell.
import { namesIn } from '../artifact.ts';
import { packaged } from '../package.ts';
import type { StageSpec } from '../plan/config.ts';
import { OWN_SCRIPTS } from '../plan/specifier.ts';

const NUMERICAL =
  'approximation budget certificate chains claims curve direct errors fuller hardware numbers refinement shoot synthesis';
const FIGURES =
  'chains control convergence direct-controls fuller fuller-vs-quantum hardware level-scheme refinement self-similarity ' +
  'switching-budget switching-curves synthesis trajectory';

const RELEASED = new Map(
  [...NUMERICAL.split(' '), ...FIGURES.split(' ').map((name) => `figures/${name}`)].map((name) => [
    packaged(`scripts/${name}.ts`),
    OWN_SCRIPTS + name,
  ]),
);

/** Such as "quantum-chattering/scripts/shoot", or nothing for a user's script. */
export const releasedScript = ({ script }: StageSpec): string | undefined => RELEASED.get(script.path);

/** Whether our scripts alone make the outputs, from no file of the user's. */
export function isAllOurs(stages: StageSpec[]): boolean {
  const made = new Set(stages.flatMap(({ outputs }) => namesIn(outputs)));
  return stages.every(
    (stage) => releasedScript(stage) && namesIn(stage.inputs).every((name) => made.has(name)),
  );
}
