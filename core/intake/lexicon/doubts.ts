// The sentences that have more to say about something on which a pass may rest.
import { plainly } from "../../quantities/mentions.ts";
import { remembered } from "../remembered.ts";
import { words } from "./pattern.ts";

export type Subject =
  | "far-distance"
  | "near-distance"
  | "duty"
  | "extremity"
  | "occupational"
  | "cable-loss"
  | "radios-apart"
  | "average-power"
  | "measured-sar";

const WORN = words("worn|carr(?:y|ies|ied)|hand-?held|portable");
const DENIED = words("not|never|no|devices|defined");

export const subjectsDoubtedIn = remembered((text): Subject[] =>
  WORN.test(plainly(text)) && !DENIED.test(plainly(text)) ? ["far-distance"] : [],
);
