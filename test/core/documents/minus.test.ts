// A stroke before a figure is its minus only where nothing else can be meant.
import { expect, test } from "vitest";
import { pdfOf } from "../../support/pdf.ts";
import { read } from "../../support/pieces.ts";

/** The figure starts at 200, on a baseline of 100, in type of 10 points. */
const readWith = async (draw) =>
  (
    await read(
      await pdfOf((sheet) => {
        sheet.text("Power:", 56, 100);
        sheet.text("12.5 dBm", 200, 100);
        draw(sheet);
      }),
    )
  ).join();

test.each([
  ["a stroke", (sheet) => sheet.rule(194, 97, 199, 97)],
  ["a filled bar", (sheet) => sheet.fill(196, 96.6, 3.3, 0.8)],
])("%s is a minus", async (_, draw) => expect(await readWith(draw)).toBe("Power:\t-12.5 dBm"));

const all =
  (...rules) =>
  (sheet) => {
    for (const rule of rules) sheet.rule(...rule);
  };
const MINUS = [194, 97, 199, 97];

test.each([
  ["a leader", all([90, 97, 199, 97])],
  ["a dashed leader", all([178, 97, 183, 97], [186, 97, 191, 97], MINUS)],
  ["an underline", all([194, 101, 199, 101])],
  ["a dash a space away", all([191, 97, 196, 97])],
  ["a plus", all(MINUS, [196.5, 94.5, 196.5, 99.5])],
  ["an equals sign", all([194, 96, 199, 96], [194, 98, 199, 98])],
  ["an arrow", all(MINUS, [197, 95, 199, 97])],
  ["the tick of an axis", all(MINUS, [194, 60, 194, 140])],
  ["a white bar", (sheet) => sheet.fill(194, 96.6, 5, 0.8, 1)],
  ["a bar that is painted over", (sheet) => [sheet.rule(...MINUS), sheet.fill(190, 90, 9.5, 12, 1)]],
  ["the dash of a range", (sheet) => [sheet.rule(...MINUS), sheet.text("10", 182, 100)]],
])("%s is none", async (_, draw) => expect(await readWith(draw)).toMatch(/[^-]12\.5 dBm/));
