// What the name of a series says: its role, and its unit.

/** A µ or an accented letter of a file in Windows-1252 arrives as U+FFFD. */
const UNITS = String.raw`[mμ\ufffdunpf]?s|sec|seconds|[kmgt]?hz|m?v|rad`;
/** "Time (ns)", "u [MHz]", "t/s", "t_ns" or "time in ns". */
const UNIT = new RegExp(
  String.raw`\s*\(([^()]*)\)|\s*\[([^[\]]*)\]|\s*/(.*)|[ _]+(?:in )?((?:${UNITS})(?:/.*)?)$`,
  'gi',
);
/** What stands in the place of a unit and is none, as in "u(t)". */
const NO_UNIT = /^(?:t|\d*|-|a\.? ?u\.?|arb.*|dimensionless|norm.*|u_?[0₀]|1\/u_?[0₀])$/i;

const ROLES = [
  ['time', /^(?:t|times?|tlist)$/],
  ['duration', /^(?:(?:\p{L}+[ _])?durations?|dts?|δt|delta[ _]?t)$/u],
  ['control', /^(?:u|controls?|ctrl|amps?|amplitudes?|pulse)(?:[ _.]?\d+)?$/],
  ['index', /^(?:|unnamed: \d+|index|idx|id|row|step|no\.?|[ikn#])$/],
  // What would change the motion, and has no place in a real control at a fixed Δ.
  [
    'physics',
    /(?:^|[^\p{L}])(?:phases?|phi|[φδγq]|deltas?|detunings?|freq\p{L}*|chirp|gamma|decay|quadrature|im|imag\p{L}*|u_?[yq]|drag)(?:$|[^\p{L}])/u,
  ],
  // What the further controls of a system are often called.
  ['drive', /^(?:pump|stokes|probe|drive|field|omega|ω|eps|epsilon|ε|v|u_?[xz])(?:[ _.]?(?:\d+|\p{L}))?$/u],
] as const;

export type Role = (typeof ROLES)[number][0];

/** A name without its case and unit. */
const bare = (name: string): string =>
  name
    .normalize('NFKC')
    .replace(/['$\\\p{Cf}]/gu, '')
    .replace(UNIT, '')
    .toLowerCase()
    .trim();

export const roleOf = (name?: string): Role | undefined =>
  name === undefined ? undefined : ROLES.find(([, pattern]) => pattern.test(bare(name)))?.[0];

export const isCalled = (name: string | undefined, wanted: string): boolean =>
  name !== undefined && [bare(wanted), bare(wanted).replace(/[À-žμ]/g, '\ufffd')].includes(bare(name));

export const unitOf = (name = ''): string | undefined =>
  [...name.normalize('NFKC').matchAll(UNIT)]
    .map((match) => match.slice(1).join('').trim().replace('\ufffds', 'μs'))
    .find((unit) => !NO_UNIT.test(unit));

const BRACKETED_UNIT = new RegExp(String.raw`[([](?:${UNITS})(?:/\p{L}+)?[)\]]`, 'iu');

/** Whether a line of any words has a unit of time or frequency in brackets. */
export const mentionsUnit = (text: string): boolean => BRACKETED_UNIT.test(text.normalize('NFKC'));
