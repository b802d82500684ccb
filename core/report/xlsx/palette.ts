// Every cell style that we write.
import type { Style } from "exceljs";

export const COLOURS = {
  ink: "1F2933",
  muted: "52606D",
  navy: "1F3A5F",
  rule: "D9DEE4",
  pass: ["14532D", "D5F0DC"],
  review: ["713F12", "FFF0BF"],
  "evaluation-required": ["8A1C1C", "FBD9D9"],
  "input-error": ["4C1D95", "E6DFFB"],
} as const;

const argb = (rgb: string) => ({ argb: `FF${rgb}` });
const font = (rgb: string, more: Partial<Style["font"]> = {}) => ({
  name: "Calibri",
  family: 2,
  size: 11,
  color: argb(rgb),
  ...more,
});
const fill = (rgb: string) => ({ type: "pattern", pattern: "solid", fgColor: argb(rgb) }) as const;
const MIDDLE = { vertical: "middle" } as const;
const WRAPPED = { vertical: "middle", horizontal: "left", wrapText: true } as const;
const CELL = {
  font: font(COLOURS.ink),
  border: { bottom: { style: "thin", color: argb(COLOURS.rule) } },
  alignment: WRAPPED,
} as const;

const number = (numFmt: string): Partial<Style> => ({
  ...CELL,
  alignment: { ...MIDDLE, horizontal: "right", indent: 1 },
  numFmt,
});
const verdict = ([ink, paper]: readonly [string, string]): Partial<Style> => ({
  ...CELL,
  font: font(ink, { bold: true }),
  fill: fill(paper),
});
const banner = ([ink, paper]: readonly [string, string]): Partial<Style> => ({
  font: font(ink, { bold: true, size: 13 }),
  fill: fill(paper),
  alignment: { vertical: "middle", wrapText: true, horizontal: "left", indent: 1 },
});
const heading = (paper: string, ink: string, horizontal: "left" | "right"): Partial<Style> => ({
  font: font(ink, { bold: true }),
  fill: fill(paper),
  alignment: { vertical: "middle", wrapText: true, horizontal, indent: horizontal === "right" ? 1 : 0 },
});
const source = (numFmt: string): Partial<Style> => ({
  numFmt,
  alignment: { ...MIDDLE, horizontal: "right", indent: 1 },
});

export const PALETTE = {
  title: { font: font(COLOURS.navy, { bold: true, size: 18 }) },
  section: { font: font(COLOURS.navy, { bold: true, size: 13 }) },
  remark: { font: font(COLOURS.muted), alignment: WRAPPED },
  heading: heading(COLOURS.navy, "FFFFFF", "left"),
  numberHeading: heading(COLOURS.navy, "FFFFFF", "right"),
  text: CELL,
  label: { ...CELL, font: font(COLOURS.ink, { bold: true }) },
  link: { ...CELL, font: font("0B57D0", { underline: true }) },
  pass: verdict(COLOURS.pass),
  review: verdict(COLOURS.review),
  "evaluation-required": verdict(COLOURS["evaluation-required"]),
  "input-error": verdict(COLOURS["input-error"]),
  "banner pass": banner(COLOURS.pass),
  "banner review": banner(COLOURS.review),
  "banner evaluation-required": banner(COLOURS["evaluation-required"]),
  "banner input-error": banner(COLOURS["input-error"]),
  general: number("General"),
  count: number("#,##0"),
  tenths: number("0.0"),
  hundredths: number("0.00"),
  fine: number("0.0000"),
  scientific: number("0.00E+00"),
  sourceHeading: { ...heading("E4E9EF", COLOURS.ink, "left"), alignment: { ...WRAPPED, indent: 1 } },
  source: { alignment: { ...MIDDLE, horizontal: "left", indent: 1 } },
  sourceSentence: { alignment: { ...WRAPPED, indent: 1 } },
  sourcePage: { font: font(COLOURS.muted), alignment: { ...MIDDLE, horizontal: "center" } },
  sourceDate: source("yyyy-mm-dd"),
  sourcePercent: source("0%"),
  sourceFinePercent: source("0.0#####%"),
  source0: source("General"),
  source1: source("0.0"),
  source2: source("0.00"),
  source3: source("0.000"),
  source4: source("0.0000"),
  source5: source("0.00000"),
  source6: source("0.000000"),
} satisfies Record<string, Partial<Style>>;

export type StyleName = keyof typeof PALETTE;
export type StyleIds = Record<StyleName, number>;

export const STYLE_NAMES = Object.keys(PALETTE) as StyleName[];

/** A format that shows a power's leading digits, whatever its size. */
export const powerStyle = (mw: number): StyleName =>
  mw >= 1e7 || mw < 0.001 ? "scientific" : mw < 1 ? "fine" : "hundredths";
