// Files that lie within a file, and are not read.
import type { Extra } from "./book.ts";

const DRAWING_PROGRAMS =
  /^(?:Equation|MathType|PBrush|Paint\.|Photoshop|MSPhotoEd|Static|Word\.Picture|Visio|CorelDRAW|opendocument\.(?:Math|Draw)|LibreOffice\.(?:Math|Draw))/i;

/** Whether an object of this program is a formula or a picture, and so counts as a picture. */
export const isDrawnBy = (program: string): boolean => DRAWING_PROGRAMS.test(program);

export const embeddedObject = (program = ""): Extra => ({
  what: program ? `An embedded object (${program.slice(0, 40)})` : "An embedded object",
});

/** Nothing for a formula or a picture. */
export const objectOnSheet = (program: string): Extra[] =>
  isDrawnBy(program) ? [] : [{ ...embeddedObject(program), cell: "A1" }];

/** Settings of the program that made a PDF, certificates, colour profiles and fonts. */
const HOLDS_NO_FIGURE = /\.(?:joboptions|cer|crt|pem|p7[bcms]|ic[cm]|[ot]tf)$/i;

export const attachment = (name: string): Extra | undefined =>
  HOLDS_NO_FIGURE.test(name) ? undefined : { what: `An attached file (${name.slice(0, 80)})` };
