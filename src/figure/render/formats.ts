/** The files of one figure, by their endings. */
export const FORMATS = ['vl.json', 'svg', 'png', 'pdf'] as const;

export type Format = (typeof FORMATS)[number];

/** One unit of a spec is one point in print. */
export const POINTS_PER_INCH = 72;
