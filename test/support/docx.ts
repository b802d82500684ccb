// Makes DOCX files for tests, from the XML of their bodies.
import { RELATIONS, zipOf } from "./xlsx.ts";

const NAMESPACES = `xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" xmlns:r="${RELATIONS}" xmlns:o="urn:schemas-microsoft-com:office:office" xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"`;

const relationships = (targets) =>
  `<Relationships>${Object.entries(targets)
    .map(([kind, target]) => `<Relationship Id="${kind}" Type="${RELATIONS}/${kind}" Target="${target}"/>`)
    .join("")}</Relationships>`;

/** `parts` holds the XML within `styles`, `footer` and the like. `inserted` is the name and content of an altChunk's file. */
export const docxOf = (body, parts = {}, inserted = undefined) =>
  zipOf({
    "_rels/.rels": relationships({ officeDocument: "word/document.xml" }),
    "word/_rels/document.xml.rels": relationships(
      Object.fromEntries([
        ...Object.keys(parts).map((kind) => [kind, `${kind}.xml`]),
        ...(inserted ? [["aFChunk", inserted.name]] : []),
      ]),
    ),
    ...(inserted && { [`word/${inserted.name}`]: inserted.content }),
    "word/document.xml": `<w:document ${NAMESPACES}><w:body>${body}</w:body></w:document>`,
    ...Object.fromEntries(
      Object.entries(parts).map(([kind, xml]) => [`word/${kind}.xml`, `<w:${kind} ${NAMESPACES}>${xml}</w:${kind}>`]),
    ),
  });

export const run = (text, look = "") =>
  `<w:r><w:rPr>${look}</w:rPr><w:t>${text.replaceAll("\t", "</w:t><w:tab/><w:t>")}</w:t></w:r>`;
const asRuns = (content) => (content.startsWith("<") ? content : run(content));
export const paragraph = (content, settings = "") => `<w:p><w:pPr>${settings}</w:pPr>${asRuns(content)}</w:p>`;
export const cell = (content, settings = "") =>
  `<w:tc><w:tcPr>${settings}</w:tcPr>${/^<w:(?:p|tbl)>/.test(content) ? content : paragraph(content)}</w:tc>`;
export const row = (cells, settings = "") =>
  `<w:tr><w:trPr>${settings}</w:trPr>${cells.map((one) => (one.startsWith("<w:tc>") ? one : cell(one))).join("")}</w:tr>`;
export const table = (...rows) => `<w:tbl>${rows.map((one) => (Array.isArray(one) ? row(one) : one)).join("")}</w:tbl>`;
