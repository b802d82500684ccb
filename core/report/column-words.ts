import { type Column, MEANINGS, type Plan, type Role, type Stage } from "../intake/index.ts";

const BASES = { conducted: "Conducted power", eirp: "EIRP", erp: "ERP" };
const STAGES: Record<Stage, string> = {
  plain: "",
  measured: ", measured",
  target: ", target before tolerance",
  declared: ", tune-up maximum",
  averaged: ", time-averaged",
};

function useOf(role: Role, { roles, columns }: Plan): string {
  if (role.spare) return role.peak ? "Not used where there is an average." : "Checked against the other columns.";
  if (role.chainKey) return "The chains are added in mW.";
  const has = (stage: Stage) =>
    roles.some((other) => other.stage === stage && !other.spare && other.column.meaning === "power");
  if (role.stage === "averaged")
    return columns.duty.length > 0 && roles.length > 1
      ? "Recomputed from the duty factor, and checked."
      : "Judged as it stands, with any tolerance.";
  if (has("averaged") && columns.duty.length === 0) return "The time-averaged power is judged in its place.";
  return role.stage !== "declared" && has("declared")
    ? "Judged only where it is above the tune-up maximum, or that is blank."
    : "Judged, with any tolerance and duty factor.";
}

/** How a column was understood, and what was done with it. */
export function describeColumn(column: Column, plan: Plan): [understood: string, use: string] {
  const { meaning } = column;
  if (!meaning) return ["Not understood", "Not used. Map its heading if it bears on the result."];
  const role = plan.roles.find((one) => one.column === column);
  const mapped = column.mapped ? " (mapped by you)" : "";
  if (role && meaning === "power")
    return [
      `${role.basis ? BASES[role.basis] : "Power"}${role.peak ? ", peak" : ""}${STAGES[role.stage]}${mapped}`,
      useOf(role, plan),
    ];
  const use =
    meaning === "ignore" || meaning === "label"
      ? "Any figure among its words is tried in its worst role."
      : meaning.startsWith("stated-")
        ? "Recomputed and checked."
        : meaning === "field-strength"
          ? "Converted to EIRP."
          : "Used.";
  return [MEANINGS[meaning] + mapped, use];
}
