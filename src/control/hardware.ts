// Real hardware. The generator plays a command c, and the atom sees the field u, with u̇ = (c − u)/τ from u = 0.
// H₀ and H₁ may each be off by a factor. A *member* is the system with one such pair of factors.
import { numberWhere } from '../base/input/checks.ts';

export interface Hardware {
  /** Of the field, from 10% to 90% of a step in the command. */
  riseTime?: number;
  /** H₀ may be off by a factor within 1 ± this. */
  driftError?: number;
  /** The same for H₁. */
  controlError?: number;
}

const checkRiseTime = numberWhere((x) => x >= 0 && x < Infinity, 'a time that is not negative');
const checkError = numberWhere((x) => x >= 0 && x < 1, 'a fraction from 0 to below 1, such as 0.02 for 2%');

export const HARDWARE_CHECKS = { riseTime: checkRiseTime, driftError: checkError, controlError: checkError };

export const HARDWARE_KEYS = Object.keys(HARDWARE_CHECKS) as (keyof Hardware)[];

/** With 0 for what is left out. `names` are what messages call the keys. */
export function checkHardware(
  given: Partial<Record<keyof Hardware, unknown>>,
  names?: Record<keyof Hardware, string>,
): Required<Hardware> {
  const [riseTime, driftError, controlError] = HARDWARE_KEYS.map((key) =>
    given[key] === undefined ? 0 : HARDWARE_CHECKS[key](given[key], names?.[key] ?? key),
  );
  return { riseTime, driftError, controlError };
}

export const timeConstantOf = (riseTime: number): number => riseTime / Math.log(9);

/**
 * After the last step the command is 0 for this many time constants, which leave 2·10⁻⁹ of the field. The target moves
 * freely meanwhile, so the fidelity settles as the field dies away. Only what has missed it goes on to decay and cost.
 */
export const RING_DOWN = 20;

export interface Member {
  drift: number;
  control: number;
}

export const NOMINAL: Member = { drift: 1, control: 1 };

/** The errors that the hardware has, each as the factor that it changes and its size. */
export const errorsOf = ({ driftError = 0, controlError = 0 }: Hardware) =>
  [
    { of: 'drift' as const, size: driftError },
    { of: 'control' as const, size: controlError },
  ].filter(({ size }) => size > 0);

/** The member at these parts of each error's range, from −1 to 1. */
export const memberAt = (hardware: Hardware, { drift = 0, control = 0 }: Partial<Member>): Member => ({
  drift: 1 + drift * (hardware.driftError ?? 0),
  control: 1 + control * (hardware.controlError ?? 0),
});

/** What a weighted design is for: the nominal system, and the two ends of each error. */
export const membersOf = (hardware: Hardware): Member[] => [
  NOMINAL,
  ...errorsOf(hardware).flatMap(({ of }) => [-1, 1].map((part) => memberAt(hardware, { [of]: part }))),
];
