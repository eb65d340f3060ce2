// Interval arithmetic in binary fixed point. Every operation rounds outward, so its result holds the exact result for
// all numbers within its arguments. There is no floating point in it, and so the bits are the same on every machine.
import { ceiling, decimalOf, floor, type Fraction } from './fraction.ts';

/** The ends are multiples of 2⁻¹²⁸ ≈ 3e-39. */
const BITS = 128n;
export const UNIT = 1n << BITS;

const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** ⌊√n⌋, by Newton's method from a power of two above it. */
function floorRoot(n: bigint): bigint {
  let root = 1n << BigInt(2 * n.toString(16).length);
  while (root * root > n) root = (root + n / root) >> 1n;
  return root;
}

/** The numbers from lo / UNIT to hi / UNIT. */
export class Interval {
  constructor(
    readonly lo: bigint,
    readonly hi: bigint,
  ) {}

  /** Holds a fraction, or the decimal that a number prints as. */
  static of(value: Fraction | number): Interval {
    const [a, b] = typeof value === 'number' ? decimalOf(value) : value;
    return new Interval(floor([a << BITS, b]), ceiling([a << BITS, b]));
  }

  plus({ lo, hi }: Interval): Interval {
    return new Interval(this.lo + lo, this.hi + hi);
  }

  minus({ lo, hi }: Interval): Interval {
    return new Interval(this.lo - hi, this.hi - lo);
  }

  negated(): Interval {
    return new Interval(-this.hi, -this.lo);
  }

  times({ lo, hi }: Interval): Interval {
    const [a, b] = [this.lo, this.hi];
    // With a factor that is not negative, the other's signs tell which products are the ends.
    const least = lo >= 0n ? a * (a < 0n ? hi : lo) : min(min(a * lo, a * hi), min(b * lo, b * hi));
    const most = lo >= 0n ? b * (b < 0n ? lo : hi) : max(max(a * lo, a * hi), max(b * lo, b * hi));
    return new Interval(least >> BITS, -(-most >> BITS));
  }

  over(divisor: Interval): Interval {
    const { lo, hi } = divisor;
    if (hi < 0n) return this.negated().over(divisor.negated());
    if (lo <= 0n) throw new RangeError('division by an interval that holds zero');
    return new Interval(
      floor([this.lo << BITS, this.lo < 0n ? lo : hi]),
      ceiling([this.hi << BITS, this.hi < 0n ? hi : lo]),
    );
  }

  /** Divides by a positive whole number. */
  part(count: bigint): Interval {
    return new Interval(floor([this.lo, count]), ceiling([this.hi, count]));
  }

  abs(): Interval {
    return new Interval(max(0n, max(this.lo, -this.hi)), this.magnitude());
  }

  squared(): Interval {
    return this.abs().times(this.abs());
  }

  /** Holds the root of each number within that has one. */
  sqrt(): Interval {
    const [lo, hi] = [max(0n, this.lo) << BITS, max(0n, this.hi) << BITS];
    const root = floorRoot(hi);
    return new Interval(lo === hi ? root : floorRoot(lo), root * root === hi ? root : root + 1n);
  }

  max({ lo, hi }: Interval): Interval {
    return new Interval(max(this.lo, lo), max(this.hi, hi));
  }

  /** The least interval that holds both. */
  hull({ lo, hi }: Interval): Interval {
    return new Interval(min(this.lo, lo), max(this.hi, hi));
  }

  /** The radius is in the units of the ends. */
  widened(radius: bigint): Interval {
    return new Interval(this.lo - radius, this.hi + radius);
  }

  /** The largest absolute value, in the units of the ends. */
  magnitude(): bigint {
    return max(-this.lo, this.hi);
  }

  /** One point within. */
  centre(): Interval {
    const centre = (this.lo + this.hi) >> 1n;
    return new Interval(centre, centre);
  }

  holdsZero(): boolean {
    return this.lo <= 0n && this.hi >= 0n;
  }

  /** A number near it, for choices and messages but never for a bound. */
  roughly(): number {
    return Number(this.lo) / Number(UNIT);
  }
}

export const [ZERO, ONE, TWO, FOUR] = [0, 1, 2, 4].map((value) => Interval.of(value));
