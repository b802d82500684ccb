// What each power column of a table stands for. It is worked out once for the table.
import { type Claim, holdsPower, isStated } from "../lexicon/index.ts";

/** `plain`: the heading does not say. `target`: a tolerance comes on top. `declared`: the tune-up maximum. */
export type Stage = "plain" | "measured" | "target" | "declared" | "averaged";

export interface Role {
  column: Claim;
  /** Undefined where the heading says only "power". */
  basis: "conducted" | "eirp" | "erp" | undefined;
  stage: Stage;
  peak: boolean;
  /** The columns with the same key are the chains of one MIMO figure. */
  chainKey: string | undefined;
  /** It only repeats what other columns give, so a row can be judged without it. */
  spare: boolean;
}

function stageOf(column: Claim, lane: readonly Claim[]): Stage {
  const { tags } = column;
  const place = lane.indexOf(column);
  const left = (fits: (other: Claim) => boolean) => lane.slice(0, place).findLastIndex(fits);
  const isPower = (other: Claim) => holdsPower(other.meaning) && !other.tags.has("peak");
  const follows = (meaning: Claim["meaning"]) => {
    const at = left((other) => other.meaning === meaning);
    return at > 0 && lane.slice(0, at).some(isPower);
  };
  const withDuty = tags.has("duty") && !tags.has("excluding") && !column.given?.inProse;
  if (
    tags.has("timeAveraged") ||
    withDuty ||
    (tags.has("average") && !tags.has("burst") && !tags.has("tuneUp") && follows("duty"))
  )
    return "averaged";
  // What goes into a rule's formula is final.
  const isOperand = column.given?.isWorked && lane.some(({ given, meaning }) => given?.isWorked && isStated(meaning));
  if (isOperand && lane.filter(isPower).length === 1) return "averaged";
  if (tags.has("excluding")) return "measured";
  if (
    column.meaning === "power" &&
    !tags.has("including") &&
    !column.given &&
    /±|\+\/-|(?:tolerance|tune-?up)[ :]*\+? ?\d[\d.,]* ?db(?!m)/i.test(column.text)
  )
    return "target";
  if (tags.has("tuneUp") || tags.has("tolerance") || column.meaning === "tune-up") {
    // A tune-up power that is followed by its tolerance is the middle of that range.
    const next = lane.slice(place + 1).find(({ text, meaning }) => text || meaning !== "ignore");
    const nominal = next?.meaning === "tune-up" && next.unit?.kind !== "power" && column.meaning === "power";
    return nominal && !["max", "including", "added", "limit", "tolerance"].some((tag) => tags.has(tag as "max"))
      ? "target"
      : "declared";
  }
  if (tags.has("target")) return "target";
  if (tags.has("measured") || column.meaning === "field-strength") return "measured";
  const radiated = tags.has("eirp") || tags.has("erp");
  return tags.has("max") && !radiated && column.unit?.decibel && follows("tune-up") ? "declared" : "plain";
}

function basisOf({ tags, meaning }: Claim): Role["basis"] {
  if (meaning === "field-strength" || tags.has("field") || (tags.has("eirp") && !tags.has("conducted"))) return "eirp";
  return tags.has("conducted") ? "conducted" : tags.has("erp") ? "erp" : undefined;
}

export function rolesOf(lane: readonly Claim[]): Role[] {
  const roles = lane
    .filter(({ meaning }) => holdsPower(meaning) || meaning === "tune-up")
    .map((column): Role => {
      const { tags, unit, meaning } = column;
      const [basis, stage, peak] = [basisOf(column), stageOf(column, lane), tags.has("peak") && !tags.has("average")];
      const isChain = tags.has("chain") && !tags.has("total") && meaning !== "tune-up";
      return {
        column,
        basis,
        stage,
        peak,
        chainKey: isChain ? [basis, stage, peak, unit?.decibel].join() : undefined,
        spare: false,
      };
    });
  const isRadiated = ({ basis }: Role) => basis === "eirp" || basis === "erp";
  const hasGain = lane.some(({ meaning }) => meaning === "gain");
  for (const role of roles) {
    const others = roles.filter((other) => other !== role && other.column.meaning !== "tune-up");
    if (others.every(({ chainKey }) => chainKey !== role.chainKey)) role.chainKey = undefined;
    const family = others.filter((other) => isRadiated(other) === isRadiated(role));
    const { unit, meaning, tags } = role.column;
    const converted =
      unit?.decibel === false &&
      family.some((other) => other.column.unit?.decibel && (role.stage === "plain" || other.stage === role.stage));
    const isSecondField = meaning === "field-strength" && !unit && family.some((other) => other.column.unit);
    role.spare =
      isSecondField ||
      (meaning === "power" &&
        (converted ||
          (role.peak && family.some((other) => other.column.tags.has("average") && other.stage !== "averaged")) ||
          (tags.has("total") && family.some((other) => other.column.tags.has("chain"))) ||
          (isRadiated(role) && hasGain && others.some((other) => !isRadiated(other)))));
  }
  return roles;
}
