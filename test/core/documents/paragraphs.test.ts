// Where the lines of a PDF are one paragraph, a heading, or no part of the body.
import { expect, test } from "vitest";
import { pdfOf, WIDTH } from "../../support/pdf.ts";
import { documentOf, read, shown } from "../../support/pieces.ts";

const FULL =
  "The recorder is carried on the torso of the patient, and sends what it records to a telephone in the band";
const linesOf = async (...lines) =>
  read(await pdfOf((sheet) => lines.map(([text, y, style]) => sheet.text(text, 56, y, style))));

test("a range that the line's end cuts is no item of a list", async () =>
  expect(await linesOf([`${FULL} 2402`, 100], ["– 2480 MHz.", 113])).toEqual([`${FULL} 2402 – 2480 MHz.`]));

test("a wider step after a full stop ends a paragraph, however full its last line", async () =>
  expect(await linesOf([FULL, 100], [`${FULL}.`, 112], ["Signed by the engineer", 130])).toHaveLength(2));

test("the centred lines of a cover stay apart", async () => {
  const lines = ["Automatic door sensor with radar", "Invented Sensing Limited"];
  const cover = (sheet) => lines.map((text, i) => sheet.text(text, (WIDTH - sheet.widthOf(text)) / 2, 200 + 14 * i));
  expect(await read(await pdfOf(cover))).toEqual(lines);
});

test("a short numbered title is a heading, and a date or a measure is none", async () =>
  expect(
    await linesOf(
      ["8.3 BLE", 100, { font: "bold" }],
      [`${FULL}.`, 130],
      ["2.4 GHz", 160, { font: "bold" }],
      ["15 May 2024, Ann Lee", 190],
    ),
  ).toEqual(["## 8.3 BLE", `${FULL}.`, "2.4 GHz", "15 May 2024, Ann Lee"]));

test("a label that stands a little above its larger value is not raised", async () => {
  const form = (sheet) => sheet.text("4 dBm", sheet.text("Power:", 56, 97, { size: 8 }) + 4, 100, { size: 12 });
  expect(await read(await pdfOf(form))).toEqual(["Power: 4 dBm"]);
});

test.each(["Page (1) of (1)", "Pag. 1 / 1", "1/1"])(
  "the foot of a single page, with %s, leaves the body",
  async (number) => {
    const { pieces, extras } = await documentOf(
      await pdfOf((sheet) => [
        sheet.paragraph("It complies."),
        sheet.text("Form 14", 56, 810),
        sheet.text(number, 480, 810),
      ]),
    );
    expect(shown(pieces)).toEqual(["It complies."]);
    expect(extras[0].text).toContain("Form 14");
  },
);
