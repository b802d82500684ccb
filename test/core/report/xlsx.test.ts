import * as fc from "fast-check";
import { expect, test } from "vitest";
import { RowParser } from "../../../core/documents/xlsx/row-parser.ts";
import { RowWriter } from "../../../core/report/xlsx/row-writer.ts";
import { ZipWriter } from "../../../core/report/xlsx/zip-writer.ts";
import { written } from "../../support/audit.ts";
import { partsOf } from "../../support/xlsx.ts";

test("any text and any figure read back as they were written", async () => {
  const text = fc.oneof(
    fc.string({ unit: "binary", minLength: 1 }),
    fc.string({ unit: fc.constantFrom(..." \r\n\t<&]>_xé√0041", "\ud800"), minLength: 1 }),
  );
  const writer = new RowWriter();
  const property = fc.property(
    text,
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.double({ min: -3000, max: 3000, noNaN: true }),
    (words, wide, narrow) => {
      const figures = [wide, narrow];
      writer.startRow(1_048_576, 30);
      writer.text(0, 7, words);
      for (const [i, figure] of figures.entries()) writer.figure(i + 1, 7, figure);
      writer.endRow();
      const [bytes, parser] = [writer.take(), new RowParser({ part: "part", strings: [], styles: [] })];
      const [own, ...cells] = (parser.plain(bytes, 0) ?? parser.general(bytes, 0, bytes.length)).cells;
      expect(own).toBe(words);
      for (const [i, figure] of figures.entries()) expect(Math.abs(cells[i].value - figure)).toBeLessThan(6e-7);
    },
  );
  await fc.assert(property, { numRuns: 10 * fc.readConfigureGlobal().numRuns });
});

test.each([
  ["text", 20],
  ["a text that is large", 45],
])("a part that may be large is Zip64 only if it is: %s", async (text, version) => {
  const bytes = await written(async (destination) => {
    const zip = new ZipWriter(destination, 10);
    await zip.open("first", 100);
    await zip.write(text);
    await zip.close();
    await zip.add("small", ["more"]);
    await zip.end();
  });
  expect([bytes.readUInt16LE(4), await partsOf(bytes)]).toEqual([version, { first: text, small: "more" }]);
});
