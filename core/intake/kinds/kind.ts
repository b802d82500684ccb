// The kinds of document that labs send.
import { ConfigError } from "../../rules/config-error.ts";
import { didYouMean } from "../../rules/suggest.ts";

/** Those that hold no evaluation of exposure, each as a message calls it. */
const OTHER_KINDS = {
  "test-report": "a report of other tests",
  grant: "a grant, certificate or declaration of conformity",
  manual: "a manual or datasheet",
  antenna: "an antenna's datasheet",
  other: "a letter or some other document",
};

export type OtherKind = keyof typeof OTHER_KINDS;
export type DocumentKind = "exposure-report" | "sar-report" | OtherKind;
export type Kind = "spreadsheet" | DocumentKind;

export const DOCUMENT_KINDS = ["exposure-report", "sar-report", ...Object.keys(OTHER_KINDS)] as DocumentKind[];

export const isOtherKind = (kind: Kind | undefined): kind is OtherKind => !!kind && Object.hasOwn(OTHER_KINDS, kind);

export function kindNamed(name: string, origin: string): DocumentKind {
  const kind = DOCUMENT_KINDS.find((one) => one === name);
  if (kind) return kind;
  const choices = `${didYouMean(name, DOCUMENT_KINDS)} Choose from ${DOCUMENT_KINDS.join(", ")}`;
  throw new ConfigError(`${origin}: "${name}" is no kind of document.${choices}`);
}

/** The page shows this too, so it names no flag. */
export const notAReport = (kind: OtherKind, isGiven: boolean): { code: string; message: string } => ({
  code: "not-an-exposure-report",
  message: isGiven
    ? `This was said to be ${OTHER_KINDS[kind]}, so it was not audited.`
    : `This is ${OTHER_KINDS[kind]}. No evaluation of RF exposure was found in it, so it was not audited. The product's RF exposure or SAR report has one.`,
});
