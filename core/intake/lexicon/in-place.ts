// A claim's fate, once its line and its section are known.
import { textOf } from "../../documents/index.ts";
import { plainly } from "../../quantities/mentions.ts";
import { remembered } from "../remembered.ts";
import { looseFigure } from "../structure/index.ts";
import { type Claim, unitOfClaim } from "./claim.ts";
import { fateUnder } from "./fate.ts";
import { holdsFigures } from "./meaning.ts";

export interface Surroundings {
  line: string;
  /** The title of its section, and the words that lead its line or head its list. */
  title: string;
  inOtherTest: boolean;
}

const plainOf = remembered(plainly);

export function inPlace(claim: Claim, { line, title, inOtherTest }: Surroundings): Claim {
  const { figure, excuse, meaning, given, mapped } = claim;
  const own = looseFigure(given?.cell);
  if (mapped || given?.isWorked || claim.remark || !(own || excuse) || (meaning && !excuse && !holdsFigures(meaning)))
    return claim;
  const fate = fateUnder(claim, unitOfClaim(claim), {
    ...figure,
    ...(own &&
      figure?.setting !== "sentence" && { unit: unitOfClaim(claim), values: [own.value], text: textOf(given?.cell) }),
    ...(!excuse && { meaning }),
    line: plainOf(line),
    title: plainOf(title),
    inOtherTest,
  });
  // What has lost its excuse is open, and never meant.
  return fate.excuse ? { ...claim, ...fate } : excuse ? { ...claim, ...fate, meaning: undefined } : claim;
}
