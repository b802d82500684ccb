import type { Span } from "./radio.ts";

/** Where radio products commonly transmit, in MHz. It tells a frequency from other numbers, and judges nothing. */
const COMMON_BANDS = [
  [6.765, 6.795],
  [13.553, 13.567],
  [26.957, 27.405],
  [40.66, 40.7],
  [49.82, 49.9],
  [136, 174],
  [300, 322],
  [400, 470],
  [600, 960],
  [1427, 1661],
  [1695, 1989],
  [2110, 2200],
  [2300, 2700],
  [3300, 4200],
  [4900, 8500],
  [24_000, 24_250],
  [57_000, 81_000],
] as const;

export const isCommonMHz = (value: number): boolean =>
  COMMON_BANDS.some(([low, high]) => value >= low && value <= high);

/** Frequencies with no gap over 20 % between neighbours are one band. */
export const BAND_GAP = 1.2;

/** A range, and no wider than one band. */
export const isNarrowRange = ({ lowMHz, highMHz }: Span): boolean => highMHz > lowMHz && highMHz < lowMHz * BAND_GAP;

/** Where the 5 GHz band ends and the 6 GHz band begins, with no gap between them. */
export const SIX_GHZ_MHZ = 5925;

export const overlap = (a: Span, b: Span, gap = 1): boolean =>
  a.lowMHz <= b.highMHz * gap && b.lowMHz <= a.highMHz * gap;

const isBelow = (a: Span, b: Span) => a.highMHz <= SIX_GHZ_MHZ && b.lowMHz >= SIX_GHZ_MHZ;

export const inOneBand = (a: Span, b: Span): boolean => overlap(a, b, BAND_GAP) && !isBelow(a, b) && !isBelow(b, a);

export const hullOf = (spans: readonly Span[]): Span | undefined =>
  spans.reduce<Span | undefined>(
    (a, b) => ({ lowMHz: Math.min(b.lowMHz, a?.lowMHz ?? b.lowMHz), highMHz: Math.max(b.highMHz, a?.highMHz ?? 0) }),
    undefined,
  );
