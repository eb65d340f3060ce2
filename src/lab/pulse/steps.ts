// A pulse's steps for a program, without a judgement of them.
import { inFile } from '../../base/input/text.ts';
import type { Hardware } from '../../control/hardware.ts';
import type { System } from '../../control/system.ts';
import type { PulseSource } from '../read/open.ts';
import type { CheckOptions } from '../read/options.ts';
import { readOpened, understood, type ReadPulse, type Understood } from '../read/read.ts';
import { controlNamesOf } from '../read/recorded-system.ts';
import { prepareReplay } from './replay.ts';
import { openOnSystem, modelOf } from './model.ts';

/** A pulse for a system with named `controls`. It holds all that a check of it needs. */
export interface ReadNamedPulse extends Understood, Hardware {
  system: System;
  times: number[];
  controls: Record<string, number[]>;
  warnings: string[];
}

/** Reads a pulse as `chatter check` does, without judging it. Throws an InputError that names the line. */
export function readPulse(
  source: PulseSource,
  options: CheckOptions & { system: System & Required<Pick<System, 'controls'>> },
): ReadNamedPulse;
export function readPulse(source: PulseSource, options?: CheckOptions): ReadPulse;
export function readPulse(source: PulseSource, options: CheckOptions = {}): ReadPulse | ReadNamedPulse {
  const opened = openOnSystem(source, options);
  const system = options.system ?? opened.system?.value;
  if (!controlNamesOf(system)) return readOpened(opened, options);
  return inFile(opened.file, () => {
    const model = modelOf(opened, options);
    const { pulse } = prepareReplay(opened, { system: model.system });
    return {
      ...understood(opened),
      system,
      ...model.hardware,
      ...pulse,
      warnings: opened.warnings,
    } as ReadNamedPulse;
  });
}
