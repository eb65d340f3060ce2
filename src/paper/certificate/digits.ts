// Exact bounds as decimal strings, rounded outward.
import { ceiling, floor, product, tenTo, type Fraction } from '../../base/numerics/fraction.ts';
import { DATA_DIGITS } from '../../base/numerics/rounding.ts';

export interface Digits {
  /** No control that reaches |3⟩ costs less. It is "0" at worst. */
  lower: string;
  /** Some control that reaches |3⟩ costs no more. Null if the pulse ends too far away to be finished. */
  upper: string | null;
  /** `upper` less `lower`, rounded up to two digits. */
  width: string | null;
  /** The leading digits that both bounds share, and so those of the least cost. Null if there are none. */
  digits: string | null;
}

const WIDTH_DIGITS = 2;

/** The decimal places that show at least this many digits of a number. */
function placesFor(value: Fraction, digits: number): number {
  let places = 0;
  while (value[0] > 0n && floor(product(value, tenTo(places))) < tenTo(digits - 1)[0]) places++;
  return places;
}

function plainText(units: bigint, places: number): string {
  const text = String(units).padStart(places + 1, '0');
  return units === 0n || places === 0 ? String(units) : `${text.slice(0, -places)}.${text.slice(-places)}`;
}

function widthText(units: bigint, places: number): string {
  const dropped = Math.max(0, String(units).length - WIDTH_DIGITS);
  const leading = ceiling(product([units, 1n], tenTo(-dropped)));
  return units === 0n ? '0' : Number(`${leading}e${dropped - places}`).toExponential(WIDTH_DIGITS - 1);
}

function sharedDigits(lower: string, upper: string): string | null {
  if (lower === upper) return lower;
  let count = 0;
  while (count < lower.length && lower[count] === upper[count]) count++;
  const shared = lower.slice(0, count);
  return shared.includes('.') && /[1-9]/.test(shared) ? shared.replace(/\.$/, '') : null;
}

/** With the places that the width needs, and by default no fewer digits than other results have. */
export function digitsOf(lower: Fraction, upper?: Fraction, fewest = DATA_DIGITS): Digits {
  const [[a, b], [c, d]] = [lower, upper ?? lower];
  const places = Math.max(placesFor([c, d], fewest), placesFor([c * b - a * d, b * d], WIDTH_DIGITS));
  const [least, most] = [floor(product([a, b], tenTo(places))), ceiling(product([c, d], tenTo(places)))];
  const [from, to] = [plainText(least, places), plainText(most, places)];
  if (!upper) return { lower: from, upper: null, width: null, digits: null };
  return { lower: from, upper: to, width: widthText(most - least, places), digits: sharedDigits(from, to) };
}
