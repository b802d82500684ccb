// The formats whose prose can't be read. Each is refused by its name, with what to do.
import { Refusal } from "./refusal.ts";

const AS_REPORT = "Save it as DOCX or PDF, and audit that.";

const FOREIGN = {
  doc: `a Word 97–2003 document (DOC). ${AS_REPORT}`,
  rtf: `an RTF document. ${AS_REPORT}`,
  odt: `an OpenDocument text (ODT). ${AS_REPORT}`,
  wordXml: `a Word document saved as XML. ${AS_REPORT}`,
  slides: "a presentation or a drawing. Save it as PDF, and audit that.",
  mail: "a mail (EML or MSG). Save its attachments, or its text, and audit those.",
  archive: "a web archive (MHT). Open it, save it as XLSX, DOCX or PDF, and audit that.",
  picture: "a picture, neither a spreadsheet nor a report. Ask the lab for the original PDF or its spreadsheet.",
} as const;

type Signs = readonly (readonly [RegExp, keyof typeof FOREIGN])[];

/** The fields at the head of a message, up to one that only a program writes. A pasted "From:" and "To:" are a text. */
const headed = (field: string) =>
  new RegExp(String.raw`^(?:\xef\xbb\xbf)?(?:From .*\r?\n)?(?:(?:[\w.-]+:|[ \t]).*\r?\n)*${field}`, "i");

const STARTS: Signs = [
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8|II\*\0|MM\0\*)/, "picture"],
  [/^\s*\{\\rtf/, "rtf"],
  [headed("(?:X-Document-Type|Snapshot-Content-Location):"), "archive"],
  [headed(String.raw`(?:MIME-Version: *1|Content-Type: *\w+/|Message-ID: *<|Received: *(?:from|by) )`), "mail"],
  [/^[^<]{0,3}<\?xml[^>]*>\s*(?:<\?[^>]*>\s*)*<(?:w:wordDocument|pkg:package)\b/, "wordXml"],
];
const OPEN_DOCUMENT_BODIES: Signs = [
  [/<office:body[^<>]*>\s*<office:text\b/, "odt"],
  [/<office:body[^<>]*>\s*<office:(?:presentation|drawing)\b/, "slides"],
];
const MAIN_PARTS: Signs = [
  [/^WordDocument$/, "doc"],
  [/^__substg1\.0_/, "mail"],
  [/^PowerPoint Document$|^ppt\//, "slides"],
];

const refuser = (signs: Signs) => (text: string) => {
  const format = signs.find(([sign]) => sign.test(text))?.[1];
  if (format) throw new Refusal("unreadable-file", `The file can't be read: it is ${FOREIGN[format]}`);
};

/** By a file's first bytes, a character each. */
export const refuseByStart = refuser(STARTS);
/** By the XML of an OpenDocument's content. */
export const refuseByBody = refuser(OPEN_DOCUMENT_BODIES);
/** By the name of a package's main part, or of a stream at the root of a compound file. */
export const refuseByPart = refuser(MAIN_PARTS);
