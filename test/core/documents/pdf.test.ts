import { readFileSync } from "node:fs";
import { degrees, setTextRenderingMode } from "pdf-lib";
import { describe, expect, test } from "vitest";
import { inProject } from "../../support/files.ts";
import { HEIGHT, locked, MARGIN, pdfOf, WIDTH } from "../../support/pdf.ts";
import { documentOf, opened, read, shown } from "../../support/pieces.ts";
import { runningHead, samplePdf } from "../../support/sample-pdf.ts";

const HEADINGS = ["Mode", "Frequency", "Power"];
const ROW = ["BLE", "2402", "4.0"];
const WIDTHS = [90, 90, 90];
const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==";
const drawPicture = async ({ page }, document, box) => page.drawImage(await document.embedPng(PIXEL), box);
const WHOLE_PAGE = { x: 0, y: 0, width: WIDTH, height: HEIGHT };
const page = async (draw) => read(await pdfOf(draw));

describe("the sample", () => {
  test("is what its script makes", async () => {
    const stored = readFileSync(inProject("events/sheets/gateway.pdf"));
    expect((await documentOf(stored)).pieces).toEqual((await documentOf(await samplePdf())).pieces);
  });

  test("gives its headings, paragraphs and tables, without its running head and foot", async () => {
    const pieces = await read(await samplePdf());
    expect(pieces.filter((piece) => typeof piece === "string").map((text) => text.slice(0, 24))).toEqual([
      "# RF Exposure Evaluation",
      "# 1 Product description",
      "# 2 Limits",
      "The gateway is evaluated",
      "# 3 Method",
      "The power density S foll",
      "S = P × G / (4πR²)",
      "# 4 RF exposure results",
      "The gateway is mounted o",
      "# 5 Conclusion",
      "All three radios can tra",
    ]);
    expect(pieces[2][3][1]).toBe(
      "Wi-Fi 2.4 GHz: 2412 - 2462 MHz\nWi-Fi 5 GHz: 5180 - 5240 MHz\nBluetooth LE: 2402 - 2480 MHz",
    );
    expect(pieces.at(-3)[0].slice(1, 3)).toEqual(["Frequency (MHz)", "Max. tune-up power (dBm)"]);
  });

  test("has a picture of each spot and page until it is closed", async () => {
    const { document, close } = await opened(await samplePdf());
    const spot = document.pieces.at(-3).rows[2].spots[5];
    const pictures = (await Promise.all([document.pictureOf(spot), document.pageOf(2)])).map((png) => Buffer.from(png));
    close();
    const sizes = pictures.map((png) => [png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]);
    expect(sizes).toEqual([
      ["PNG", 1400, 323],
      ["PNG", 1400, 1981],
    ]);
    await expect(document.pictureOf(spot)).rejects.toThrow("closed");
  });
});

describe("text", () => {
  test("raised characters stay raised and in their line", async () => {
    const pieces = await page((sheet) => {
      const raise = (text, x) => sheet.text(text, x, 96, { size: 6.5 });
      const after = raise("-7", sheet.text(" dBm, 10", raise("1", sheet.text("19", MARGIN, 100)), 100));
      sheet.text("max", sheet.text(" W, P", after, 100), 102, { size: 6.5 });
    });
    expect(pieces).toEqual(["19¹ dBm, 10⁻⁷ W, Pmax"]);
  });

  test("the glyphs of the Symbol font are characters", async () =>
    expect(await page((sheet) => sheet.text("±≤π√", MARGIN, 100, { font: "symbol" }))).toEqual(["±≤π√"]));

  test("a drawn fraction, root and tick box are written out", async () => {
    const pieces = await page((sheet) => {
      sheet.text("2.5", 100, 94);
      sheet.rule(99, 97, 115, 97);
      sheet.text("5", 104, 107);
      sheet.text("×", 119, 100);
      sheet.rule(130, 101, 134, 90);
      sheet.rule(134, 90, 156, 90);
      sheet.text("2.48", 135, 100);
      sheet.text("= 0.79", 160, 100);
      for (const x of [100, 200])
        sheet.page.drawRectangle({ x, y: HEIGHT - 151, width: 9, height: 9, borderWidth: 0.7 });
      sheet.rule(200, 142, 209, 151);
      sheet.text("Portable", 113, 150);
      sheet.text("Mobile", 213, 150);
    });
    expect(pieces).toEqual(["2.5/5 × √2.48 = 0.79", "☐ Portable\t☒ Mobile"]);
  });

  test("labels and formulas stand alone, and a line of contents is no heading", async () => {
    const pieces = await page((sheet) => {
      sheet.heading("1 Results ................................ 4", 10);
      for (const [i, line] of [["Power:", "4 dBm"], ["Gain:", "2 dBi"], ["P = 2.5 mW"], ["d = 5 mm"]].entries())
        for (const [k, text] of line.entries()) sheet.text(text, MARGIN + 100 * k, 150 + 12 * i);
    });
    expect(pieces.slice(1)).toEqual(["Power:\t4 dBm", "Gain:\t2 dBi", "P = 2.5 mW", "d = 5 mm"]);
    expect(pieces[0]).toMatch(/^1 Results/);
  });

  test("only what a viewer shows counts, and no watermark", async () => {
    const pieces = await page((sheet, _, document) => {
      sheet.text("covered", MARGIN, 100);
      sheet.fill(MARGIN - 2, 88, 100, 16, 1);
      sheet.text("corrected", MARGIN + 3, 101);
      sheet.text("white", MARGIN, 130, { grey: 1 });
      sheet.text("off the page", -200, 150);
      sheet.text("transparent", MARGIN, 170, { opacity: 0 });
      sheet.rule(MARGIN, 187, sheet.text("struck", MARGIN, 190), 187);
      sheet.rule(MARGIN, 221.5, sheet.text("Underlined", MARGIN, 220), 221.5);
      sheet.fill(MARGIN - 2, 248, 100, 16);
      sheet.text("White on black", MARGIN, 260, { grey: 1 });
      sheet.text("DRAFT 20 dBm", 100, 600, { size: 60, angle: 45, grey: 0.8 });
      const field = document.getForm().createTextField("power");
      field.setText("Typed in");
      field.addToPage(sheet.page, { x: MARGIN, y: 500, width: 100, height: 14 });
    });
    expect(pieces).toEqual(["corrected", "Underlined", "White on black", "Typed in"]);
  });

  test("recognised text stands for its scan, and a scanned page is a picture", async () => {
    const scan = (sheet, _, document) => drawPicture(sheet, document, WHOLE_PAGE);
    const recognised = async (sheet, number, document) => {
      await scan(sheet, number, document);
      sheet.page.pushOperators(setTextRenderingMode(3));
      for (const [i, word] of "The power is 4 dBm".split(" ").entries())
        sheet.text(word, MARGIN + 31 * i, 100 + 1.5 * i);
    };
    const photograph = async (sheet, _, document) => {
      sheet.paragraph("A photograph");
      await drawPicture(sheet, document, { x: 100, y: 300, width: 200, height: 200 });
    };
    const pieces = await read(await pdfOf(recognised, scan, photograph));
    expect(pieces.map((piece) => piece.replaceAll("\t", " "))).toEqual([
      "[picture]",
      "The power is 4 dBm",
      "[page]",
      "A photograph",
      "[picture]",
    ]);
  });

  test("a file that forbids copying opens, and says so", async () => {
    const bytes = await pdfOf((sheet) => sheet.paragraph("4 dBm"));
    const [free, restricted] = await Promise.all([documentOf(bytes), documentOf(await locked(bytes, ""))]);
    expect([free.copyRestricted, restricted.copyRestricted, shown(restricted.pieces)]).toEqual([
      false,
      true,
      ["4 dBm"],
    ]);
  });
});

describe("tables", () => {
  test("a word or number that the cell's edge cuts is whole again, and two values stay two", async () => {
    const rows = [
      ["Frequenc\ny (MHz)", "Output\npower", "Result"],
      ["2402\n2480", "4.0", "0.00012\n3"],
    ];
    expect(await page((sheet) => sheet.table(rows, [52, 42, 44]))).toEqual([
      [
        ["Frequency (MHz)", "Output power", "Result"],
        ["2402\n2480", "4.0", "0.000123"],
      ],
    ]);
  });

  test.each([0, 90, 180, 270])("a spot is where a page turned by %i° shows the cell", async (angle) => {
    const { pieces } = await documentOf(
      await pdfOf((sheet) => {
        sheet.table([HEADINGS, ROW], WIDTHS);
        sheet.page.setRotation(degrees(angle));
      }),
    );
    let box = [(MARGIN + 180) / WIDTH, 108 / HEIGHT, (MARGIN + 270) / WIDTH, 126 / HEIGHT];
    for (let turned = 0; turned < angle; turned += 90) box = [1 - box[3], box[0], 1 - box[1], box[2]];
    expect(shown(pieces)).toEqual([[HEADINGS, ROW]]);
    expect(pieces[0].rows[1].spots[2]).toEqual({ page: 1, box: box.map((share) => expect.closeTo(share, 3)) });
  });

  test.each([true, false])("over pages, repeated headings go and repeated rows stay (ruled: %s)", async (ruled) => {
    const part = (sheet, number) => {
      runningHead(sheet, number, 3);
      sheet.table([HEADINGS, ROW, ROW], WIDTHS, { ruled });
    };
    const { pieces } = await documentOf(await pdfOf(part, part, part));
    expect(shown(pieces)).toEqual([[HEADINGS, ...Array(6).fill(ROW)]]);
    expect(pieces[0].rows.map((row) => row.spots[0].page)).toEqual([1, 1, 1, 2, 2, 3, 3]);
  });

  test("a table with other headings on the next page is another table", async () => {
    const other = ["Mode", "Gain", "Loss"];
    const pages = [HEADINGS, other].map((headings) => (sheet) => sheet.table([headings, ROW], WIDTHS));
    expect(await read(await pdfOf(...pages))).toEqual([
      [HEADINGS, ROW],
      [other, ROW],
    ]);
  });

  test.each([
    [["Distance: 5 mm", "Distance: 10 mm", "Distance: 5 mm"], 50],
    [["Distance (mm): 5", "Distance (mm): 10", "Distance (mm): 5"], 50],
    [["Body", "Limbs", "Body"], 100],
    [["Antenna #1\t2402\t4", "Antenna #1\t2402\t4"], 100],
  ])("what repeats at the head of pages is kept where it is data: %j", async (lines, y) => {
    const pageOf = (line) => (sheet) => line.split("\t").map((text, i) => sheet.text(text, MARGIN + 100 * i, y));
    const { pieces } = await documentOf(await pdfOf(...lines.map(pageOf)));
    expect(pieces.flatMap((piece) => piece.rows ?? piece).map(({ cells }) => cells.join("\t"))).toEqual(lines);
  });

  test("a label on a new page does not reach back over an empty cell", async () => {
    const parts = [
      [HEADINGS, ROW, ["", "2480", "5.0"]],
      [HEADINGS, ["Zigbee", "2405", "6.0"]],
    ];
    const pages = parts.map((rows) => (sheet) => sheet.table(rows, WIDTHS));
    expect(await read(await pdfOf(...pages))).toEqual([[...parts[0], parts[1][1]]]);
  });
});
