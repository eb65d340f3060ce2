// The system and the hardware on which a pulse is replayed: as the caller gives them, else as the pulse records them.
import { InputError, isInputError } from '../../base/input/error.ts';
import { fault } from '../../base/input/text.ts';
import { HARDWARE_KEYS, type Hardware } from '../../control/hardware.ts';
import { checkSystem, paperSystem, type CheckedSystem } from '../../control/system.ts';
import { openPulse, type Opened, type PulseSource } from '../read/open.ts';
import { nameOf, type CheckOptions } from '../read/options.ts';
import { settingOf, type Assumed } from '../read/read.ts';
import { controlNamesOf, type RecordedSystem } from '../read/recorded-system.ts';
import { settle } from '../read/records.ts';

export interface Model {
  system: CheckedSystem;
  /** Undefined if nobody speaks of hardware. */
  hardware?: Required<Hardware>;
  /** If the system is the paper's: its setting, and the decay rate of |1⟩. */
  paper?: { setting: Assumed; rate: number };
}

/** Opens a pulse with a column for each control of its system. */
export const openOnSystem = (source: PulseSource, options: CheckOptions): Opened =>
  openPulse(source, options, (record) => {
    // The damage comes first, because without the names the columns cannot be told apart.
    if (record && record.value === undefined) checkRecorded(record, options);
    return controlNamesOf(options.system ?? record?.value);
  });

export const paperWith = (setting: Assumed, rate: number): CheckedSystem =>
  checkSystem(paperSystem({ ...setting, decay: rate }));

/** Undefined if it is damaged and the caller's system takes its place. */
function checkRecorded({ value, line }: RecordedSystem, options: CheckOptions): CheckedSystem | undefined {
  try {
    return checkSystem(value, 'the recorded system');
  } catch (error) {
    if (options.system !== undefined && isInputError(error)) return undefined;
    if (!isInputError(error) || line === undefined) throw error;
    const cause = value === undefined ? '' : ` (${error.message})`;
    return fault(`the recorded system is damaged${cause}; give ${nameOf(options, 'system')}`, line);
  }
}

/** The physics of a system, to 12 digits, so that two can be compared. */
const physicsOf = ({ drift, controls, cost, decay, initial, target }: CheckedSystem): string =>
  JSON.stringify(
    [drift, controls.toSorted((a, b) => (a.name < b.name ? -1 : 1)), cost, decay, initial, target],
    (_, x: unknown) => (typeof x === 'number' ? x.toPrecision(12) : x),
  );

function ownSystem(opened: Opened, options: CheckOptions): CheckedSystem | undefined {
  const { system: record, records, warnings } = opened;
  const name = nameOf(options, 'system');
  if (options.system === undefined && !record) return undefined;
  const stray = (['delta', 'initial', 'bound', 'decay'] as const).find((key) => options[key] !== undefined);
  if (stray) {
    const whose = options.system === undefined ? 'the pulse records its own' : `${name} gives another`;
    throw new InputError(`${nameOf(options, stray)} applies only to the paper's system, but ${whose}`);
  }
  const recorded = record && checkRecorded(record, options);
  if (options.system === undefined) {
    if (record?.wasCut)
      warnings.push(
        `a spreadsheet has cut the recorded system into cells, and may have rounded its numbers; to be sure, give ${name}`,
      );
    return recorded;
  }
  const given = checkSystem(options.system);
  if (recorded && physicsOf(recorded) !== physicsOf(given))
    warnings.push(`${name} replaces the different system that the pulse records`);
  if (!record && records.some(({ key, strict }) => key === 'delta' && strict)) {
    const { drift, controls } = paperWith(settingOf({ ...opened, warnings: [] }, {}), 0);
    if (physicsOf(given) !== physicsOf({ ...given, drift, controls }))
      warnings.push(`${name} replaces the Δ and the bound that the pulse records`);
  }
  return given;
}

function hardwareOf(opened: Opened, options: CheckOptions): Required<Hardware> {
  const [riseTime, driftError, controlError] = HARDWARE_KEYS.map(
    (key) => settle(key, [0], opened, options).value,
  );
  return { riseTime, driftError, controlError };
}

export function modelOf(opened: Opened, options: CheckOptions): Model {
  const isRecorded = (key: string): boolean => opened.records.some((record) => record.key === key);
  const system = ownSystem(opened, options);
  if (system) return { system, hardware: hardwareOf(opened, options) };

  const setting = settingOf(opened, options);
  const hasHardware = HARDWARE_KEYS.some((key) => options[key] !== undefined || isRecorded(key));
  // A design records its decay beside its hardware. Alone, such a line may be a user's remark.
  const rate = hasHardware ? settle('decay', [0], opened, options).value : (options.decay ?? 0);
  const hardware = hasHardware ? hardwareOf(opened, options) : undefined;
  return { system: paperWith(setting, rate), hardware, paper: { setting, rate } };
}
