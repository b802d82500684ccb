import { CFB } from "@e965/xlsx";
import { expect, test } from "vitest";
import { opened, read } from "../../support/pieces.ts";
import { relationshipsXml, zipOf } from "../../support/xlsx.ts";

function compoundFile(...streams) {
  const container = CFB.utils.cfb_new();
  for (const stream of streams) CFB.utils.cfb_add(container, stream, Buffer.alloc(64));
  return CFB.write(container, { type: "buffer" });
}

const body = (kind) => `<office:body><office:${kind}><text:p>27 dBm</text:p></office:${kind}></office:body>`;
const TABLE = "Frequency (MHz)\tPower (dBm)\n2402\t4\n";

test.each([
  ["DOC", () => compoundFile("/WordDocument", "/ObjectPool/_1/Workbook"), /\(DOC\)\. Save it as DOCX or PDF/],
  ["RTF", () => "{\\rtf1 27 dBm}", /RTF document\. Save it as DOCX or PDF/],
  ["ODT", () => zipOf({ "content.xml": body("text") }), /\(ODT\)\. Save it as DOCX or PDF/],
  ["flat ODT", () => `<?xml version="1.0"?><office:document>${body("text")}</office:document>`, /\(ODT\)/],
  ["Word's XML", () => '<?xml version="1.0"?>\n<?mso-application?><w:wordDocument/>', /saved as XML\. Save it as/],
  ["ODP", () => zipOf({ "content.xml": body("presentation") }), /presentation.*Save it as PDF/],
  [
    "PPTX",
    () => zipOf({ "_rels/.rels": relationshipsXml([["officeDocument", "ppt/a"]]), "ppt/a": "" }),
    /presentation/,
  ],
  ["EML", () => `From: a@example.com\r\nSubject: b\r\n c\r\nMIME-Version: 1.0\r\n\r\n${TABLE}`, /mail.*attachments/],
  ["MSG", () => compoundFile("/__substg1.0_0037001F"), /mail.*attachments/],
  ["MHT", () => `MIME-Version: 1.0\nX-Document-Type: Workbook\n\n${TABLE}`, /\(MHT\)\. Open it/],
])("%s is refused by its name, with what to do", async (_, make, words) =>
  expect(opened(await make())).rejects.toMatchObject({
    code: "unreadable-file",
    message: expect.stringMatching(words),
  }),
);

test("the pasted text of a mail is a text", async () =>
  expect(await read("From: The lab\nReceived: 3 May\n\nThe power is 4 dBm.\n")).toContain("The power is 4 dBm."));
