import { Worker } from "node:worker_threads";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS, Refusal } from "../../../core/documents/index.ts";
import { watch } from "../../../core/documents/isolated/watch.ts";
import { docxOf, paragraph, table } from "../../support/docx.ts";
import { locked, pdfOf, rawPage } from "../../support/pdf.ts";
import { documentOf, read } from "../../support/pieces.ts";
import { samplePdf } from "../../support/sample-pdf.ts";

const PICTURE = "595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI";
const letters = (count) => `BT /F 1 Tf 9 800 Td ${`(${"ab ".repeat(100)}) Tj 0 -2 Td `.repeat(count / 300)} ET`;

test.each([
  ["a scan", () => pdfOf(rawPage(PICTURE)), "no-text", "OCR"],
  ["a DOCX of pictures", () => docxOf(paragraph("<w:r><w:drawing><blip/></w:drawing></w:r>")), "no-text", "OCR"],
  ["a password", async () => locked(await samplePdf(), "secret"), "encrypted-file", "password"],
  ["a PDF cut short", async () => (await samplePdf()).subarray(0, -300), "unreadable-file", "cut short"],
  ["a PDF of nothing", () => "%PDF-1.7\n%%EOF", "unreadable-file", "damaged"],
  ["a DOCX cut short", async () => (await docxOf(paragraph("a"))).subarray(0, -30), "unreadable-file", "zip"],
  ["a DOCX with broken XML", () => docxOf("<w:p>"), "unreadable-file", "word/document.xml"],
  ["too many pages", () => pdfOf(...Array(LIMITS.pages.most + 1).fill(() => {})), "limit-exceeded", "pages"],
  ["a crowded page", () => pdfOf(rawPage(letters(105_000))), "limit-exceeded", "Page 1 is over the limit on glyphs"],
  ["a long text", () => "word\n".repeat(LIMITS.glyphs.most / 4), "limit-exceeded", "glyphs"],
  ["deep Markdown", () => `# A\n${"<div>".repeat(200)}`, "limit-exceeded", "depth"],
])("%s is refused by name", async (_, make, code, words) =>
  expect(documentOf(await make())).rejects.toMatchObject({ code, message: expect.stringContaining(words) }),
);

test("a page that never ends is refused, and a document that is read beside it is not", async () => {
  const endless = await pdfOf(rawPage("/X Do", 38));
  const [bad, good] = await Promise.allSettled([documentOf(endless), read(await samplePdf())]);
  expect(bad.reason).toMatchObject({ code: "limit-exceeded", message: expect.stringMatching(/on (time|memory) for/) });
  expect(good.value).toContain("# 5 Conclusion");
});

test("a thread in an endless loop of WebAssembly overruns, and can be ended", async () => {
  const loop = "0061736d01000000010401600000030201000801000a0901070003400c000b0b";
  const worker = new Worker(`new WebAssembly.Instance(new WebAssembly.Module(Buffer.from("${loop}", "hex")))`, {
    eval: true,
  });
  const limit = LIMITS["time for a page"];
  const { most } = limit;
  limit.most = 0.3;
  const { promise, resolve } = Promise.withResolvers();
  const time = watch(worker, resolve);
  time.begin(7);
  const { message } = await promise;
  time.stop();
  limit.most = most;
  expect([message, await worker.terminate()]).toEqual([expect.stringMatching(/^Page 7 .* time for a page/), 1]);
});

test.each([
  ["PDF", samplePdf],
  ["DOCX", () => docxOf(paragraph("Power") + table(["MHz", "dBm"], ["2402", "4"]))],
  [
    "Markdown",
    () => Buffer.from("# A\n\n$\\frac{1}{2}$ *b*\n\n| a | b |\n|-|-|\n| 1 | 2<sup>3</sup> |\n\n    1   2   3\n"),
  ],
])("a damaged %s is read or refused, and nothing else", async (_, make) => {
  const bytes = await make();
  const edits = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 6 });
  const isReadOrRefused = (changes) => {
    const copy = Buffer.from(bytes);
    for (const [at, byte] of changes) copy[at] = byte;
    return documentOf(copy).then(
      () => true,
      (error) => error instanceof Refusal && !/undefined|is not (a function|iterable)/.test(error.message),
    );
  };
  // Each run starts a thread.
  await fc.assert(fc.asyncProperty(edits, isReadOrRefused), { numRuns: fc.readConfigureGlobal().numRuns / 10 });
});
