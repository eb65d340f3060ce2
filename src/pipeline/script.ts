// What a stage's script exports. Only the default export is required.
import type { Check } from '../base/input/checks.ts';

/** The default export. Parameters, inputs and outputs are keyed as in the stage's entry in pipeline.yaml. */
export type Stage<
  Params = Record<string, unknown>,
  Inputs = Record<string, unknown>,
  Outputs = Record<string, unknown>,
> = (context: { params: Params; inputs: Inputs }) => Outputs | Promise<Outputs>;

/** `export const checks`: one for each parameter. They run before any stage does. */
export type Checks<Params> = { [Key in keyof Params]-?: Check<unknown> };

/**
 * A stage whose `params` are what its checks return, such as a state of unit length. A script asks for this because
 * a check need not return anything, and because other scripts may call its default export with raw values.
 */
export const withCheckedParams =
  <Params extends object, Inputs, Outputs>(
    checks: Checks<Params>,
    stage: Stage<Params, Inputs, Outputs>,
  ): Stage<Params, Inputs, Outputs> =>
  ({ params, inputs }) => {
    const checked = Object.entries<Check<unknown>>(checks).map(
      ([key, check]) => [key, check(params[key as keyof Params], key)] as const,
    );
    return stage({ params: { ...params, ...Object.fromEntries(checked) }, inputs });
  };

/** `export const about`: what the data package says of each output. */
export type About = Record<string, { description: string; columns?: Record<string, string> }>;
