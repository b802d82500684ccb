// What a viewer shows besides the body is read, tried, or keeps the file from passing.
import { CFB, read, write } from "@e965/xlsx";
import { PDFName, PDFString } from "pdf-lib";
import { describe, expect, test } from "vitest";
import { audited, csv, problemsOf, validationErrors, verdictsOf } from "../../support/audit.ts";
import { docxOf, paragraph, run, table } from "../../support/docx.ts";
import { HEIGHT, MARGIN, pdfOf } from "../../support/pdf.ts";
import { MAIN, packageParts, relationshipsXml, sheetXml, zipOf } from "../../support/xlsx.ts";

const ROWS = [
  ["Mode", "Frequency (MHz)", "Max. tune-up power (dBm)", "Distance (mm)"],
  ["BLE", "2402", "3.0", "5"],
  ["BLE", "2480", "4.0", "5"],
];
const CORRECTION = "Correction: the power is 14 dBm.";

/** The verdict, and each problem with its place. */
async function outcomeOf(content, options = {}) {
  const report = await audited(await content, { name: "report", ...options });
  const problems = [report, ...report.products, ...report.rows].flatMap(problemsOf);
  return [report.verdict, ...new Set(problems)];
}

describe("a DOCX", () => {
  const body = paragraph("RF exposure results") + table(...ROWS);
  const object = (program) => paragraph(`<w:r><w:object><o:OLEObject ProgID="${program}"/></w:object></w:r>`);
  const commented = (text) => {
    const power = paragraph(`${run("4.0")}<w:r><w:commentReference w:id="1"/></w:r>`);
    const comments = `<w:comment w:id="1">${paragraph(text)}</w:comment>`;
    return docxOf(table(ROWS[0], ROWS[1], ROWS[2].with(2, power)), { comments });
  };

  test.each(["header", "footer"])("has the text of its %s tried, after the body", async (part) => {
    expect(await outcomeOf(docxOf(body, { [part]: paragraph(CORRECTION) }))).toEqual([
      "review",
      "unresolved-figure A3",
    ]);
    expect(await outcomeOf(docxOf(body, { [part]: paragraph("Example Lab\tPage 1 of 2") }))).toEqual(["pass"]);
  });

  test("has a first page's head only while that is switched on", async () => {
    const withHead = (on) =>
      docxOf(`${body}<w:sectPr><w:headerReference w:type="first" r:id="header"/>${on}</w:sectPr>`, {
        header: paragraph(CORRECTION),
      });
    expect(await outcomeOf(withHead(""))).toEqual(["pass"]);
    expect(await outcomeOf(withHead("<w:titlePg/>"))).toContain("review");
  });

  test.each([
    [CORRECTION, "review", "unresolved-figure A2"],
    ["Should be 14", "review", "not-audited A2"],
    ["It also has Wi-Fi at 5180 MHz with 20 dBm.", "review", "radio-not-evaluated A2"],
    ["Measured 3.6 dBm.", "pass"],
    ["Checked on 12 Jan 2026 against Table 3, see page 14.", "pass"],
  ])("with the comment %j is %s", async (text, ...outcome) => {
    expect(await outcomeOf(commented(text))).toEqual(outcome);
  });

  test("is never passed by a comment", async () => {
    const comments = `<w:comment w:id="1">${paragraph("Separation distance: 45 mm")}</w:comment>`;
    const near = table(ROWS[0].slice(0, 3), ["BLE", "2402", "14"]);
    expect(await outcomeOf(docxOf(near + paragraph("Separation distance: 45 mm")))).toContain("pass");
    expect(await outcomeOf(docxOf(near, { comments }))).toEqual(["review", "assumed-distance C2"]);
  });

  test("with an embedded workbook passes only once that is set aside", async () => {
    const file = await docxOf(body + object("Excel.Sheet.12"));
    expect(await outcomeOf(file)).toEqual(["review", "not-audited A3"]);
    expect(await outcomeOf(file, { dismiss: { "Text!A3": "It is the list of equipment." } })).toEqual(["pass"]);
    expect(await outcomeOf(docxOf(body + paragraph("Formula") + object("Equation.3")))).toEqual(["pass"]);
  });

  test("whose only table is embedded is refused for that", async () => {
    const { findings } = await audited(await docxOf(paragraph("Results") + object("Excel.Sheet.12")));
    expect(findings).toMatchObject([{ code: "unreadable-file", message: expect.stringContaining("Excel.Sheet.12") }]);
  });

  const FAILING = [ROWS[0], ["BLE", "2440", "14", "5"]];
  const page = `<html><table>${FAILING.map((cells) => `<tr><td>${cells.join("<td>")}`).join("")}</table></html>`;
  const inserting = (name, content) => docxOf(`${body}<w:altChunk r:id="aFChunk"/>`, {}, { name, content });
  const archive = `MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b\nContent-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n${page.replace("14", "=31=\n4")}\n--b--`;

  test.each([
    ["a.html", () => page],
    ["a.mht", () => archive],
    ["a.txt", () => FAILING.map((cells) => cells.join("\t")).join("\n")],
    ["a.docx", () => docxOf(table(...FAILING))],
  ])("has the rows of an inserted %s", async (name, content) => {
    const report = await audited(await inserting(name, await content()));
    expect(verdictsOf(report)).toEqual(["pass", "pass", "evaluation-required"]);
  });

  test("with an inserted RTF does not pass", async () => {
    expect(await outcomeOf(inserting("a.rtf", "{\\rtf1 14 dBm}"))).toEqual(["review", "not-audited A3"]);
  });

  test("has what was chosen in a form's list", async () => {
    const entries = ["4", "14"].map((value) => `<w:listEntry w:val="${value}"/>`).join("");
    const list = `<w:r><w:fldChar><w:ffData><w:ddList><w:result w:val="1"/>${entries}</w:ddList></w:ffData></w:fldChar></w:r>`;
    expect(await outcomeOf(docxOf(table(ROWS[0], ROWS[1].with(2, list))))).toEqual(["evaluation-required"]);
  });
});

describe("a PDF", () => {
  const pdfWith = (more) =>
    pdfOf(async (sheet, _, document) => {
      sheet.heading("RF exposure results");
      sheet.table(ROWS, [80, 100, 140, 100]);
      await more(sheet, document);
    });
  /** Around the last power, in the page's own space. */
  const AT_POWER = [MARGIN + 235, HEIGHT - 174, MARGIN + 265, HEIGHT - 160];
  const annotated = (entries) =>
    pdfWith(({ page }, { context }) =>
      page.node.addAnnot(context.register(context.obj({ Type: "Annot", Rect: AT_POWER, ...entries }))),
    );
  const saying = (text, more) => ({ Subtype: "Text", Contents: PDFString.of(text), ...more });

  test.each([
    ["a note that corrects a power", saying(CORRECTION), "review", "unresolved-figure A3"],
    ["a caret with a number", saying("14.0", { Subtype: "Caret" }), "review", "not-audited A3"],
    ["a figure that is struck out", { Subtype: "StrikeOut" }, "review", "not-audited A3"],
    ["a harmless note", saying("Checked."), "pass"],
    ["a hidden note", saying(CORRECTION, { F: 2 }), "pass"],
    ["a number far from any figure", saying("14", { Rect: [20, 20, 40, 40] }), "pass"],
  ])("with %s", async (_, entries, ...outcome) => {
    expect(await outcomeOf(annotated(entries))).toEqual(outcome);
  });

  test("with an attached file does not pass, unless that can hold no figure", async () => {
    const attaching = (name) => pdfWith((_, document) => document.attach(Buffer.from("x"), name));
    expect(await outcomeOf(attaching("results.xlsx"))).toEqual(["review", "not-audited A3"]);
    expect(await outcomeOf(attaching("press.joboptions"))).toEqual(["pass"]);
  });

  test("has the value of a field that has no appearance", async () => {
    const file = pdfOf((sheet, _, { context, catalog }) => {
      sheet.heading("RF exposure results");
      sheet.table(ROWS.with(2, ROWS[2].with(2, "")), [80, 100, 140, 100]);
      const [DA, V, T] = ["/Helv 9 Tf 0 g", "14.0", "power"].map(PDFString.of);
      const field = context.register(
        context.obj({ Type: "Annot", Subtype: "Widget", FT: "Tx", Rect: AT_POWER, F: 4, DA, V, T }),
      );
      sheet.page.node.addAnnot(field);
      catalog.set(
        PDFName.of("AcroForm"),
        context.obj({ Fields: [field], NeedAppearances: true, DA, DR: { Font: { Helv: sheet.fonts.plain.ref } } }),
      );
    });
    expect(await outcomeOf(file)).toEqual(["evaluation-required"]);
  });

  /** A page on which `operators` draw on a layer. */
  const layered = (isOn, operators) =>
    pdfWith(({ page, fonts }, { context, catalog }) => {
      const layer = context.register(context.obj({ Type: "OCG", Name: PDFString.of("Layer") }));
      catalog.set(PDFName.of("OCProperties"), context.obj({ OCGs: [layer], D: { [isOn ? "ON" : "OFF"]: [layer] } }));
      page.node.Resources().set(PDFName.of("Properties"), context.obj({ L: layer }));
      page.node.setFontDictionary(PDFName.of("F"), fonts.plain.ref);
      page.node.addContentStream(context.register(context.stream(`/OC /L BDC ${operators} EMC`)));
    });

  test("has the text of a layer only while that is switched on", async () => {
    const text = `BT /F 10 Tf ${MARGIN} 500 Td (${CORRECTION}) Tj ET`;
    expect(await outcomeOf(layered(false, text))).toEqual(["pass"]);
    expect(await outcomeOf(layered(true, text))).toEqual(["review", "unresolved-figure A2"]);
  });

  test("has a figure that only a layer which is switched off would cover", async () => {
    const patch = `1 g ${AT_POWER[0]} ${AT_POWER[1]} 30 14 re f`;
    expect(await outcomeOf(layered(false, patch))).toEqual(["pass"]);
    expect(await outcomeOf(layered(true, patch))).toEqual(["input-error", "missing-value C3"]);
  });

  test("with figures on more layers than can be told apart does not pass", async () => {
    const many = Array.from({ length: 301 }, (_, i) => `BT /F 2 Tf ${MARGIN} ${610 - 2 * i} Td (x1) Tj ET`);
    expect(await outcomeOf(layered(false, many.join(" EMC /OC /L BDC ")))).toEqual([
      "review",
      expect.stringContaining("not-audited"),
    ]);
  });

  test("has wrapped headings that nearly touch, and are written after the other cells", async () => {
    const wrapped = [
      ["Frequency", "(MHz)"],
      ["Max. tune-", "up power", "(dBm)"],
      ["Max. tune-", "up power", "(mW)"],
      ["Distance", "(mm)"],
    ];
    const file = pdfOf((sheet) => {
      const leftOf = (column) => MARGIN + 50 * column;
      sheet.text("Mode", leftOf(0), 124);
      for (const [i, cells] of [
        ["2402", "3.0", "2.00", "5"],
        ["2480", "12.0", "15.85", "5"],
      ].entries()) {
        sheet.text("BLE", leftOf(0), 137 + 13 * i);
        for (const [k, text] of cells.entries())
          sheet.text(text, leftOf(k + 2) - 2 - sheet.widthOf(text), 137 + 13 * i);
      }
      for (const [k, lines] of wrapped.entries())
        for (const [n, text] of lines.entries()) sheet.text(text, leftOf(k + 1), 124 - 12 * (lines.length - 1 - n));
    });
    const report = await audited(await file);
    expect(report.rows.map(({ distanceMm }) => distanceMm)).toEqual([5, 5]);
    expect(verdictsOf(report)).toEqual(["pass", "evaluation-required"]);
  });
});

describe("a workbook", () => {
  const rows = [...ROWS, ["802.11b", "2437", "17", "45"]];
  const workbookWith = (kind, xml, after = "") =>
    zipOf({
      ...packageParts({ Results: sheetXml(rows, after) }),
      "xl/worksheets/_rels/sheet1.xml.rels": relationshipsXml([[kind, "../extra.xml"]]),
      "xl/extra.xml": xml,
    });
  const commented = (cell, text) =>
    workbookWith(
      "comments",
      `<comments xmlns="${MAIN}"><commentList><comment ref="${cell}"><text><t>${text}</t></text></comment></commentList></comments>`,
    );
  const boxed = (text) =>
    workbookWith(
      "drawing",
      `<wsDr><twoCellAnchor><from><col>5</col><row>8</row></from><to><col>7</col><row>11</row></to><sp><txBody><p><r><t>${text}</t></r></p></txBody></sp></twoCellAnchor></wsDr>`,
    );

  test.each([
    ["C3", CORRECTION, "review", "unresolved-figure C3"],
    ["C4", CORRECTION, "pass"],
    ["C1", CORRECTION, "review", "unresolved-figure C1"],
    ["D4", "It is worn at 5 mm.", "review", "unresolved-figure D4"],
    ["C3", "Should be 14", "review", "not-audited C3"],
    ["A3", "One of 14", "pass"],
    ["A4", "The spacer is optional.", "review", "condition-in-doubt A4"],
  ])("with a comment on %s that says %j is %s", async (cell, text, ...outcome) => {
    expect(await outcomeOf(commented(cell, text))).toEqual(outcome);
  });

  test.each(["xls", "xlsb", "ods", "xlml"] as const)("has its comments tried as %s too", async (bookType) => {
    const book = read(csv(...rows), { type: "string" });
    book.Sheets.Sheet1.C3.c = [{ a: "Lab", t: CORRECTION }];
    expect(await outcomeOf(write(book, { type: "buffer", bookType }))).toEqual(["review", "unresolved-figure C3"]);
  });

  /** The same rows in another format, with these parts added. */
  function savedWith(bookType, parts) {
    const container = CFB.read(write(read(csv(...rows), { type: "string" }), { type: "buffer", bookType }), {
      type: "buffer",
    });
    for (const [name, text] of Object.entries(parts)) CFB.utils.cfb_add(container, name, Buffer.from(text));
    return CFB.write(container, { type: "buffer", fileType: bookType === "xls" ? "cfb" : "zip" });
  }
  /** A header, no name and no format, and then the program. */
  const objectOf = (program) => ({
    "/MBD0000000A/\x01CompObj": `${"\0".repeat(36)}${String.fromCharCode(program.length + 1)}\0\0\0${program}${"\0".repeat(17)}`,
  });
  const manifest = (kind) =>
    `<manifest:manifest><manifest:file-entry manifest:full-path="Object 1/" manifest:media-type="application/vnd.oasis.opendocument.${kind}"/></manifest:manifest>`;

  test.each([
    [
      "xlsb",
      "a text box",
      { "/xl/drawings/drawing1.xml": `<wsDr><txBody><t>${CORRECTION}</t></txBody></wsDr>` },
      "review",
      "unresolved-figure A1",
    ],
    ["xlsb", "an embedded document", { "/xl/embeddings/a.docx": "PK" }, "review", "not-audited A1"],
    ["xls", "an embedded document", objectOf("Word.Document.8"), "review", "not-audited A1"],
    ["xls", "a formula", objectOf("Equation.3"), "pass"],
    ["ods", "an embedded document", { "/META-INF/manifest.xml": manifest("text") }, "review", "not-audited A1"],
    ["ods", "a chart", { "/META-INF/manifest.xml": manifest("chart") }, "pass"],
    [
      "ods",
      "a foot",
      { "/styles.xml": `<style:footer><text:p>${CORRECTION}</text:p></style:footer>` },
      "review",
      "unresolved-figure A1",
    ],
  ])("saved as %s with %s", async (bookType, _, parts, ...outcome) => {
    expect(await outcomeOf(savedWith(bookType, parts))).toEqual(outcome);
  });

  test("has the figures of a text box tried against the rows that it is about", async () => {
    expect(await outcomeOf(boxed("The BLE power is 14 dBm."))).toEqual(["review", "unresolved-figure F9"]);
    expect(await outcomeOf(boxed("The Wi-Fi power is 14 dBm."))).toEqual(["pass"]);
  });

  test("has the figures of its printed foot tried", async () => {
    const foot = `<headerFooter><oddFooter>&amp;L&amp;"Arial"&amp;08${CORRECTION}&amp;R&amp;P</oddFooter></headerFooter>`;
    expect(await outcomeOf(workbookWith("image", "", foot))).toEqual(["review", "unresolved-figure A1"]);
  });

  test("with an embedded document, or damaged comments, does not pass", async () => {
    const objects = '<oleObjects><oleObject progId="Word.Document.12" shapeId="1"/></oleObjects>';
    expect(await outcomeOf(workbookWith("package", "", objects))).toEqual(["review", "not-audited A1"]);
    expect(await outcomeOf(workbookWith("comments", "<comments>"))).toEqual(["review", "not-audited A1"]);
  });

  test("in OpenDocument has its text boxes tried, and is then annotated soundly", async () => {
    const cellOf = (text) => `<table:table-cell office:value-type="string"><text:p>${text}</text:p></table:table-cell>`;
    const shapes = `<table:shapes><draw:frame><draw:text-box><text:p>${CORRECTION}</text:p></draw:text-box></draw:frame></table:shapes>`;
    const body = rows.map((cells) => `<table:table-row>${cells.map(cellOf).join("")}</table:table-row>`).join("");
    const file = `<?xml version="1.0"?><office:document office:mimetype="application/vnd.oasis.opendocument.spreadsheet"><office:body><office:spreadsheet><table:table table:name="A">${shapes}${body}</table:table></office:spreadsheet></office:body></office:document>`;
    expect(await outcomeOf(file)).toEqual(["review", "unresolved-figure A1"]);
    expect(await validationErrors((await audited(file, { make: ["workbook"] })).workbook)).toEqual([]);
  });
});

describe("a page of HTML", () => {
  const pageOf = (rows, more = "") =>
    `<html><table>${rows.map((cells) => `<tr><td>${cells.join("<td>")}`).join("")}</table>${more}</html>`;

  test.each(['<input value="14">', "<select><option>4<option selected>14</select>"])(
    "has what %s shows",
    async (field) => {
      expect(await outcomeOf(pageOf([ROWS[0], ROWS[1].with(2, field)]))).toEqual(["evaluation-required"]);
    },
  );

  test("with a frame does not pass", async () => {
    expect(await outcomeOf(pageOf(ROWS, '<iframe src="more.html"></iframe>'))).toEqual([
      "review",
      expect.stringContaining("not-audited"),
    ]);
  });
});

describe("a line of numbers", () => {
  const docxWith = (...lines) => docxOf(table(...ROWS) + lines.map((line) => paragraph(line)).join(""));

  test.each(["BLE 2M 2440 14.0 5", "BLE 2M\t2440\t14.0", "High 14.0 25.1 5"])(
    "%j beside a table stops a pass",
    async (line) => {
      expect(await outcomeOf(docxWith("More results", line))).toEqual(["review", "not-audited A2"]);
      expect(await outcomeOf(docxWith("More results", line), { dismiss: { "Text!A2": "A receiver." } })).toEqual([
        "pass",
      ]);
    },
  );

  test.each(["Page 2 of 5", "Tel: +86 755 2345 6789", "Frequency (MHz)\t2402\t2440\t2480"])(
    "%j is none",
    async (line) => {
      expect(await outcomeOf(docxWith(line))).toEqual(["pass"]);
    },
  );
});
