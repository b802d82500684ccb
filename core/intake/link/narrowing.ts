import { hullOf } from "../../quantities/bands.ts";
import {
  type Claim,
  fateUnder,
  holdsFigures,
  holdsPower,
  isStated,
  isStrange,
  namesRadio,
  unitOfClaim,
} from "../lexicon/index.ts";
import { looseFigure } from "../structure/index.ts";
import { Fit, fitOf } from "./fit.ts";
import { isSite } from "./neighbours.ts";
import type { Linked } from "./notes.ts";
import type { Placed } from "./pool.ts";

/** The tolerance beside a target power is that one's, and no other power's. */
function withTolerances(run: Claim[]): void {
  const tolerances = run.filter((claim) => claim.meaning === "tune-up" && unitOfClaim(claim)?.kind === "ratio");
  for (const target of run.filter(({ meaning, tags }) => meaning === "power" && tags.has("target"))) {
    const own = tolerances.filter(
      ({ slots, scope }) => (!slots || slots.includes(target.index)) && fitOf(scope, target.scope) !== Fit.no,
    );
    const [figure, unit] = [looseFigure(target.given?.cell), unitOfClaim(target)];
    if (own.length === 0 || !figure || figure.tolerance || figure.end || figure.alias || !unit || !target.given)
      continue;
    target.given.cell = `${figure.value} ${unit.symbol} ± ${Math.max(...own.map(({ given }) => Math.abs(looseFigure(given?.cell)?.value ?? 0)))} dB`;
    for (const claim of own) Object.assign(claim, fateUnder(claim, unitOfClaim(claim), { beside: "target" }));
  }
}

/** What several runs state, each for its own frequency, is about that band. What only one states is about them all. */
export function narrow(runs: Placed[][], { forms, parts }: Linked): void {
  const lines = runs.map((run) => run.filter(({ note }) => note.kind !== "list"));
  const counts = new Map<unknown, number>();
  for (const run of lines)
    for (const meaning of new Set(run.map(({ claim }) => claim.meaning)))
      counts.set(meaning, (counts.get(meaning) ?? 0) + 1);
  const recurs = ({ claim }: Placed) => (counts.get(claim.meaning) ?? 0) > 1;
  const isCore = ({ claim }: Placed) => holdsPower(claim.meaning) || claim.meaning === "frequency";
  // Among several transmitters, a further power or gain in words that are not understood may be any one's.
  const afterthoughts = new Set(
    (forms.length + parts.length > 1 ? lines : []).flatMap((run) => {
      const further = (is: (meaning: Claim["meaning"]) => boolean) => {
        const [first, ...rest] = run.filter(({ claim }) => is(claim.meaning));
        return rest.filter(({ note }) => note !== first?.note);
      };
      return [...further(holdsPower), ...further((meaning) => meaning === "gain")].filter(
        ({ claim }) => claim.given?.inProse && isStrange(claim.plain) && !namesRadio(claim.scope),
      );
    }),
  );
  for (const run of lines) {
    const frequencies = run.filter(({ claim }) => claim.meaning === "frequency" && !claim.given?.inPassing);
    const bands = frequencies.flatMap(({ claim }) => claim.scope.bands);
    for (const { claim } of run.filter(
      (one) => one.claim.scope.bands.length === 0 && hullOf(bands) && !afterthoughts.has(one),
    )) {
      const isPower = holdsPower(claim.meaning) || (!claim.meaning && unitOfClaim(claim)?.kind === "power");
      if (
        isPower
          ? claim.scope.technologies.length === 0 && frequencies.length === 1
          : claim.meaning === "gain" && (counts.get("gain") ?? 0) > 1 && (counts.get("frequency") ?? 0) > 1
      )
        claim.scope = { ...claim.scope, bands };
    }
  }
  for (const run of lines) withTolerances(run.map(({ claim }) => claim));
  for (const form of forms) {
    const rows = form.placed.filter(isCore).map(({ note }) => note.row);
    const [top, bottom] = [Math.min(...rows), Math.max(...rows)];
    const labelled = form.placed.filter(({ claim }) => !claim.given?.inProse && holdsFigures(claim.meaning));
    const isBesideItsLike = ({ claim, note }: Placed) =>
      labelled.some((other) => other.note === note && other.claim.meaning === claim.meaning);
    const breaks = form.placed
      .map(({ note }) => note)
      .filter(({ afterGap }) => afterGap)
      .map(({ row }) => row);
    const isJoined = ({ note: { row } }: Placed) =>
      !breaks.some((at) => (row < at && at <= top) || (bottom < at && at <= row));
    form.placed = form.placed.filter((one) => {
      const { claim, note } = one;
      if (claim.remark || claim.meaning === "stated-sum" || note.terms || afterthoughts.has(one)) return false;
      if (
        isCore(one) ||
        isStated(claim.meaning) ||
        rows.includes(note.row) ||
        (!holdsFigures(claim.meaning) &&
          claim.meaning !== "exposure" &&
          claim.meaning !== "population" &&
          claim.meaning)
      )
        return true;
      if (claim.given?.inProse && !recurs(one) && !isBesideItsLike(one)) return false;
      return (
        recurs(one) ||
        (isJoined(one) &&
          (forms.length + parts.length === 1 ||
            claim.slots ||
            claim.meaning === "gain" ||
            claim.meaning === "duty" ||
            !claim.meaning ||
            (note.row > top && note.row < bottom)))
      );
    });
  }
  // A site's distance is no table's separation.
  const lanes = [
    ...parts.slice(0, 20).flatMap(({ block }) => block.lanes),
    ...forms.slice(0, 20).map(({ placed }) => placed.map(({ claim }) => claim)),
  ];
  for (const { claim } of runs.flat()) {
    const figure = claim.meaning === "distance" ? looseFigure(claim.given?.cell) : undefined;
    if (figure && lanes.some((lane) => isSite(claim, [figure], lane))) claim.meaning = "measuring-distance";
  }
}
