// What a stage's script exports. Only the default export is required.
import type { Check } from '../input/checks.ts';

/** The default export. Parameters, inputs and outputs are keyed as in the stage's entry in pipeline.yaml. */
export type Stage<
  Params = Record<string, unknown>,
  Inputs = Record<string, unknown>,
  Outputs = Record<string, unknown>,
> = (context: { params: Params; inputs: Inputs }) => Outputs | Promise<Outputs>;

/** `export const checks`: one for each parameter. They run before any stage does. */
export type Checks<Params> = { [Key in keyof Params]-?: Check<unknown> };

/** `export const about`: what the data package says of each output. */
export type About = Record<string, { description: string; columns?: Record<string, string> }>;
