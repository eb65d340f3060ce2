/** Digits of stored data: enough to cite, and few enough that a diff shows changes rather than noise. */
export const DATA_DIGITS = 12;

/** Rounds to significant digits. Never returns −0. */
export const significant = (value: number, digits: number): number => Number(value.toPrecision(digits)) + 0;

/** Rounds a residual or a difference to the decimals that mean something. Never returns −0. */
export const decimals = (value: number, places: number): number => Number(value.toFixed(places)) + 0;

/** 10ⁿ for a whole n, correctly rounded on every Node version, which `10 ** n` is not. */
export const powerOfTen = (exponent: number): number => Number(`1e${exponent}`);
