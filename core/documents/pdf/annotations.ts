// What was put onto a page after it was made: typed text, comments, strokes and attached files.
import type { Extra } from "../book.ts";
import { attachment, embeddedObject } from "../embedded.ts";
import { plain } from "../layout/characters.ts";
import { type Box, holds, spotOf, turned, turnedFrame } from "../layout/page.ts";
import type { Page } from "./layers.ts";
import { applied, boxOf, type Matrix } from "./matrix.ts";
import { floats, type Pdfium, textFrom } from "./pdfium.ts";

const [LINK, FREE_TEXT, STRIKE_OUT, STAMP, INK, POPUP, FILE, WIDGET, RICH_MEDIA] = [2, 3, 12, 13, 15, 16, 17, 20, 26];
const [HIDDEN, NO_VIEW] = [1 << 1, 1 << 5];
/** A comment this near to a figure may be about it. In points. */
const REACH = 40;

export interface Annotation {
  /** `drawn`: its appearance is read as part of the page. `stroke`: it may cancel what lies under it. */
  role: "drawn" | "stroke" | "comment";
  /** In the page's own space. */
  corners: number[];
  /** What it says besides its appearance. */
  text: string;
  unread: Extra | undefined;
}

export const attachedFile = (pdfium: Pdfium, file: number): Extra | undefined =>
  attachment(textFrom(pdfium, (address, length) => pdfium.call.FPDFAttachment_GetName(file, address, length)));

function entryOf(pdfium: Pdfium, annotation: number, key: string): string {
  const { call, bytes, out } = pdfium;
  bytes(out, key.length + 1).set(Buffer.from(`${key}\0`));
  return textFrom(pdfium, (address, length) => call.FPDFAnnot_GetStringValue(annotation, out, address, length));
}

/** Whether it has an appearance. A viewer draws a field that has none from its value, and so does this, in memory. */
function isDrawn({ call }: Pdfium, handle: number, type: number): boolean {
  const hasAppearance = () => call.FPDFAnnot_GetAP(handle, 0, 0, 0) > 2;
  if (type === WIDGET && !hasAppearance()) call.EPDFAnnot_GenerateFormFieldAP(handle);
  return [FREE_TEXT, STAMP, WIDGET].includes(type) && hasAppearance();
}

function textIn(pdfium: Pdfium, handle: number, type: number): string {
  const said = (key: string) => entryOf(pdfium, handle, key);
  const text = type === WIDGET ? said("V") : said("Contents") || said("RC").replace(/<[^<>]*>/g, " ");
  return plain(text).replace(/\s+/g, " ").trim();
}

function unreadIn(pdfium: Pdfium, handle: number, type: number): Extra | undefined {
  if (type === FILE) return attachedFile(pdfium, pdfium.call.FPDFAnnot_GetFileAttachment(handle));
  return type === RICH_MEDIA ? embeddedObject() : undefined;
}

function annotationOf(pdfium: Pdfium, handle: number): Annotation | undefined {
  const { call, out } = pdfium;
  const type = call.FPDFAnnot_GetSubtype(handle);
  if (type === LINK || type === POPUP || call.FPDFAnnot_GetFlags(handle) & (HIDDEN | NO_VIEW)) return undefined;
  const role = isDrawn(pdfium, handle, type) ? "drawn" : [STRIKE_OUT, INK].includes(type) ? "stroke" : "comment";
  const text = role === "drawn" && type !== STAMP ? "" : textIn(pdfium, handle, type);
  const unread = unreadIn(pdfium, handle, type);
  call.FPDFAnnot_GetRect(handle, out);
  return { role, corners: floats(pdfium, 4), text, unread };
}

export function annotationsOf(pdfium: Pdfium, page: number): Annotation[] {
  const { call } = pdfium;
  return Array.from({ length: call.FPDFPage_GetAnnotCount(page) }, (_, i) => {
    const handle = call.FPDFPage_GetAnnot(page, i);
    const annotation = annotationOf(pdfium, handle);
    call.FPDFPage_CloseAnnot(handle);
    return annotation ?? [];
  }).flat();
}

/** A number, with at most a unit. A date is none. */
const FIGURE = /^[(<>≤≥±+−-]*\d+(?:[.,]\d+)?[\p{L}%²/]{0,6}[).,;]?$/u;

/** `matrix` leads from the page's own space to its frame. */
export function extrasOf(annotations: Annotation[], matrix: Matrix, { frame, words }: Page): Extra[] {
  if (annotations.length === 0) return [];
  const figures = words
    .filter(({ text }) => FIGURE.test(text))
    .map((word) => turned(word, turnedFrame(frame, word.turn), 0));
  const hasFigure = ({ left, top, right, bottom }: Box, reach: number) => {
    const near = { left: left - reach, top: top - reach, right: right + reach, bottom: bottom + reach };
    return figures.some((figure) => holds(near, figure));
  };
  return annotations.flatMap(({ role, corners: [x0 = 0, y0 = 0, x1 = 0, y1 = 0], text, unread }) => {
    const box = boxOf([applied(matrix, x0, y0), applied(matrix, x1, y1)]);
    const extras: Extra[] = unread ? [unread] : [];
    if (text) extras.push({ what: "A comment", text, onFigure: hasFigure(box, REACH) });
    if (role === "stroke" && hasFigure(box, 2)) extras.push({ what: "A stroke over a figure" });
    return extras.map((extra) => ({ ...extra, spot: spotOf(box, frame) }));
  });
}
