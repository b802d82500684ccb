// The door of intake/: grids and paragraphs → transmitters, the lab's own figures, and located problems.
export type { Candidate, Chooser, Chosen } from "./candidates.ts";
export {
  type Alternative,
  asIfOpen,
  type Citation,
  citationOf,
  claimsReaching,
  doubtsInRow,
  type Entry,
  figuresAmongWords,
  type Input,
  inputsOf,
  type Kin,
  kinOf,
  type Located,
  locatedIn,
  NEAREST_MM,
  type Plan,
  type Port,
  type Power,
  type PremiseKind,
  peakFactorOf,
  type Role,
  type Source,
  type Stage,
  type Stated,
  type Supplied,
  sightingOf,
  sourceOf,
  sourceOfPremise,
  type Transmission,
  wordsOfClaim,
  worstOfCrowd,
} from "./derive/index.ts";
export { excusedFiguresFor } from "./excused.ts";
export { excerpt, type Finding, keyOf, quoted, type Severity } from "./finding.ts";
export { addTo } from "./grouped.ts";
export type { Identity } from "./identity/index.ts";
export {
  DOCUMENT_KINDS,
  type DocumentKind,
  isOtherKind,
  type Kind,
  kindNamed,
  kindOf,
  notAReport,
  type OtherKind,
} from "./kinds/index.ts";
export {
  type Claim,
  type Claim as Column,
  claimsPass,
  EVERY,
  type Excused,
  holdsFigures,
  isStated,
  isUpperBound,
  knownWords,
  type Mappings,
  MEANINGS,
  type Meaning,
  populationIn,
  type Remark,
  rulesIn,
  type Scope,
  SOLO,
  scopeIn,
  unitOfClaim,
} from "./lexicon/index.ts";
export { type Line, linesOf, type Section, type Wanted } from "./lines.ts";
export {
  type Doubt,
  type DoubtingLine,
  Fit,
  firstPast,
  fitOf,
  type Lane,
  type Placed,
  type Presented,
  type Roster,
} from "./link/index.ts";
export { remembered } from "./remembered.ts";
export { mappingsFrom, suppliedFrom } from "./settings.ts";
export type { SheetSurvey } from "./sheet-survey.ts";
export { ACCOUNT_KINDS, type Account, looseFigure } from "./structure/index.ts";
export { type Survey, surveyBook } from "./survey.ts";
