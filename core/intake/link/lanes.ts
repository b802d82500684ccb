// A record's claims → its transmitters. Each is a lane: the claims that describe it.
import { type Claim, givenClaim, holdsPower, type Meaning, namesRadio, wholeBandIn } from "../lexicon/index.ts";
import { Fit, fitOf } from "./fit.ts";

export type Lane = Claim[];

export const of = (lane: Lane, meaning: Meaning | undefined) => lane.filter((claim) => claim.meaning === meaning);

export const hasPower = (lane: Lane): boolean =>
  lane.some(({ meaning, unit }) => holdsPower(meaning) || (meaning === "tune-up" && unit?.kind === "power"));

const isWhole = (lane: Lane) => hasPower(lane) && of(lane, "frequency").length > 0;

/** Cuts a row of headings where it begins anew: after an empty column, or where its frequency heading returns. */
export function sideBySide(columns: Claim[]): Lane[] {
  for (let cut = 1; cut < columns.length; cut++) {
    const [column, before] = [columns[cut] as Claim, columns.slice(0, cut)];
    const gap =
      column.index > (before.at(-1) as Claim).index + 2 ||
      (column.index > (before.at(-1) as Claim).index + 1 &&
        column.text !== before.at(-1)?.text &&
        column.meaning !== "tune-up");
    const again = !holdsPower(column.meaning) && before.some(({ text }) => text === column.text);
    if (!gap && !again && column.meaning !== "frequency") continue;
    if (!isWhole(before) || !isWhole(columns.slice(cut))) continue;
    const rest = sideBySide(columns.slice(cut));
    // Without a gap, what only the first or the last has serves them all.
    const lacking = (lane: Lane, from: Lane) =>
      gap
        ? []
        : from.filter(
            (claim) =>
              !namesRadio(claim.scope) &&
              !lane.some(
                ({ meaning, tags }) =>
                  meaning === claim.meaning &&
                  tags.has("tuneUp") === claim.tags.has("tuneUp") &&
                  tags.has("target") === claim.tags.has("target"),
              ) &&
              claim.meaning !== "stated-score",
          );
    return [
      [...before, ...lacking(before, rest.at(-1) as Lane)],
      ...rest.map((lane) => [...lacking(lane, before), ...lane]),
    ];
  }
  return [columns];
}

/** One lane for each key that the `leading` claims have; any other claim serves those that it is not about another of. */
function split(
  lane: Lane,
  leading: Claim[],
  keyOf: (claim: Claim) => string | undefined,
  serves: (claim: Claim, leader: Claim) => boolean,
): Lane[] {
  const leaders = new Map(leading.flatMap((claim) => (keyOf(claim) ? [[keyOf(claim), claim] as const] : [])));
  if (leaders.size < 2) return [lane];
  return [...leaders].map(([key, leader]) =>
    lane.filter((claim) => (leading.includes(claim) ? (keyOf(claim) ?? key) === key : serves(claim, leader))),
  );
}

const headedFrequency = ({ amounts }: Claim) =>
  amounts.find(({ unit, text }) => unit?.kind === "frequency" && !wholeBandIn(text))?.text;
const radioKey = (claim: Claim) =>
  namesRadio(claim.scope) || headedFrequency(claim)
    ? JSON.stringify([claim.scope.technologies.map(({ id }) => id), claim.scope.bands, headedFrequency(claim)])
    : undefined;

const OF_ONE_COLUMN: readonly Claim["meaning"][] = [
  "radio",
  "mode",
  "gain",
  "duty",
  "cable-loss",
  "stated-score",
  "stated-density",
  "stated-threshold",
];

/** Unfolds a grid: transmitters in columns of their own, radios and channels across the top, a device's edges. */
export function unfold(record: Lane): Lane[] {
  const powersOf = (lane: Lane) => lane.filter(({ meaning }) => holdsPower(meaning));
  const slotsOf = (lane: Lane) => powersOf(lane).flatMap(({ slots }) => slots?.[0] ?? []);
  const inSlot = (claim: Claim, { slots: [slot = 0] = [] }: Claim) => {
    if (claim.slots) return claim.slots.includes(slot) || !claim.slots.some((one) => slotsOf(record).includes(one));
    // A lone figure in one transmitter's column is that one's, if it names it or relaxes.
    return claim.index === slot || !slotsOf(record).includes(claim.index) || !OF_ONE_COLUMN.includes(claim.meaning);
  };
  return split(record, powersOf(record), ({ slots }) => slots?.[0]?.toString(), inSlot)
    .flatMap((lane) =>
      split(
        lane,
        powersOf(lane),
        radioKey,
        ({ scope }, leader) =>
          fitOf({ ...scope, position: undefined }, leader.scope) >
          (lane.some((other) => other.meaning === "frequency" && fitOf(other.scope, leader.scope) > Fit.near)
            ? Fit.near
            : Fit.no),
      ),
    )
    .map((lane) => {
      const cell = of(lane, "frequency").length === 0 && powersOf(lane).map(headedFrequency).find(Boolean);
      return cell ? [...lane, givenClaim(cell, { cell }, "frequency")] : lane;
    })
    .flatMap((lane) =>
      split(
        lane,
        of(lane, "distance"),
        ({ scope }) => scope.position,
        ({ scope: { position }, meaning }, leader) =>
          !position ||
          position === leader.scope.position ||
          !of(lane, "distance").some(({ scope }) => scope.position === position) ||
          meaning === "exposure",
      ),
    );
}
