// The door of link/: claims → transmitters, by one join.
export { CROWD, thinned } from "./crowds.ts";
export { type Choice, chooseSections, textsOf } from "./document.ts";
export { type Doubt, type DoubtingLine, doubtsInLine } from "./doubts.ts";
export { Fit, fitOf, type RowScope, rowScopeOf } from "./fit.ts";
export { type Form, formLanes, isStillRow, isSurelyRow } from "./forms.ts";
export { joined } from "./join.ts";
export { Joiner } from "./joiner.ts";
export { hasPower, type Lane } from "./lanes.ts";
export { linkNotes, type Stream } from "./notes.ts";
export { crowdsIn, listsIn, passing, withMeaning } from "./offers.ts";
export { type Block, firstPast, type Note, Outline, type Part } from "./outline.ts";
export { placedIn } from "./placing.ts";
export { newMarks, type Offer, type Placed, Tier } from "./pool.ts";
export type { Presented, Roster, Sighting } from "./roster.ts";
export { NO_RUBRIC, Rubrics } from "./sections.ts";
export { labelsIn } from "./tables.ts";
