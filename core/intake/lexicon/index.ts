// The door of lexicon/: words and units → claims. No other room knows a wording.
export { isChannelOf } from "./bands.ts";
export * from "./cell-values.ts";
export { citedIn, evaluatedAgainst, otherRuleIn, rulesIn } from "./citations.ts";
export {
  type Claim,
  claimOf,
  type Given,
  givenClaim,
  type Mappings,
  mayBeTolerance,
  noteMark,
  type Place,
  unitOfClaim,
} from "./claim.ts";
export { type Doubting, doubtingAbout, doubtingIn } from "./doubts.ts";
export { UNWANTED_DBUV_M } from "./excuses/other-test.ts";
export { namesReceiver } from "./excuses/receivers.ts";
export { isOutputLimit } from "./excuses/rules.ts";
export { EXCUSES, type Excused, fateUnder } from "./fate.ts";
export { doubtsDuty, isDutyOfTest } from "./hedges.ts";
export { hints, isSupposed, isUpperBound } from "./hints.ts";
export { inPlace } from "./in-place.ts";
export { holdsFigures, holdsPower, isStated, MEANINGS, type Meaning } from "./meaning.ts";
export { words } from "./pattern.ts";
export * from "./phrases.ts";
export { isListItem, isRuleConstant, opensQuotation } from "./quotation.ts";
export type { Remark } from "./remarks.ts";
export { timingIn } from "./sayings.ts";
export {
  bandsOf,
  namesRadio,
  type Scope,
  scopeIn,
  type Technology,
  wholeBandIn,
  withoutScope,
} from "./scope.ts";
export * from "./sections.ts";
export { senseOf, textOfHeading } from "./sense.ts";
export { isTime } from "./spelled.ts";
export { type Context, claimsIn, claimsUnder, untickedClaims } from "./statement.ts";
export { knownWords, type Tag } from "./vocabulary.ts";
export { isStrange, wordingOf } from "./wording.ts";
