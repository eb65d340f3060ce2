// How a pulse fares over the whole range of each error. It can be good at the members and poor between them.
import { linspace, minBy } from '../numerics/sequence.ts';
import { errorsOf, offBy, type Member } from './hardware.ts';
import type { Commands, Player } from './player.ts';

/** Each error is tried alone, at the ends of this many equal intervals. It is even, so that 0 is among them. */
export const SCAN_INTERVALS = 40;

export interface Scan {
  of: keyof Member;
  points: { error: number; fidelity: number }[];
}

export const scanErrors = (player: Player, pulse: Commands, onPoint?: () => void): Scan[] =>
  errorsOf(player.hardware).map(({ of, size }) => ({
    of,
    points: linspace(-1, 1, SCAN_INTERVALS).map((part) => {
      onPoint?.();
      return { error: part * size, fidelity: player.play(pulse, offBy(of, part * size)).fidelity };
    }),
  }));

/** A dip is worth a warning if it doubles what the members lose, or is large by itself; but not if it is slight. */
const SLIGHT_DIP = 1e-3;
const LARGE_DIP = 0.05;

/** The least fidelity of the scans, and a sentence for each in which it dips between the members. */
export function worstOf(scans: Scan[], nominal: number): { worstFidelity: number; notes: string[] } {
  const notes: string[] = [];
  let worstFidelity = nominal;
  for (const { of, points } of scans) {
    const { error, fidelity } = minBy(points, (point) => point.fidelity);
    const atMembers = Math.min(nominal, points[0].fidelity, points[SCAN_INTERVALS].fidelity);
    if (atMembers - fidelity > Math.max(SLIGHT_DIP, Math.min(LARGE_DIP, 1 - atMembers))) {
      notes.push(
        `The fidelity is ${atMembers.toFixed(4)} or more with no ${of} error and at the two ends of its range, ` +
          `but falls to ${fidelity.toFixed(4)} between them, at ${Number((100 * error).toPrecision(3))}%.`,
      );
    }
    worstFidelity = Math.min(worstFidelity, fidelity);
  }
  return { worstFidelity, notes };
}
