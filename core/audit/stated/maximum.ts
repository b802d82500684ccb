// A row that is presented as its radio's worst case, held against the other tables of the file.
import {
  type Alternative,
  type Entry,
  type Finding,
  Fit,
  fitOf,
  keyOf,
  type Presented,
  quoted,
  type Roster,
} from "../../intake/index.ts";
import { inOneBand } from "../../quantities/bands.ts";
import { fromDb, show, showDb, toDb } from "../../quantities/numbers.ts";

/** The other power may be in dBm, rounded to two decimals. */
const ROUNDED_DBM = fromDb(0.005);

const levelText = (mw: number) => `${showDb(toDb(mw))} dBm (${show(mw)} mW)`;
const strongest = (rows: Presented[]) => rows.sort((a, b) => b.level.mw - a.level.mw)[0];

/** A higher power that no row judges, since it stands in another test, is also an open figure. */
export function checkMaximum(
  { plan, transmission, source, product, radio, scope }: Entry,
  roster: Roster,
): { findings: Finding[]; open: Alternative[] } | undefined {
  const all = transmission ? roster.presented(keyOf(product)) : [];
  if (!transmission || all.length < 2) return undefined;
  const { power, span } = transmission;
  const isSameRadio = ({ labels, scope: its }: Presented) =>
    radio && labels[0] && its.technologies.length === 0
      ? labels[0] === keyOf(radio)
      : fitOf({ technologies: its.technologies, bands: [] }, { technologies: scope.technologies, bands: [span] }) >
        Fit.near;
  const same = all.filter((row) => inOneBand(row.span, span) && isSameRadio(row));
  const own = strongest(same.filter(({ block }) => block === plan.part.block));
  // A table that draws conclusions, or declares the tune-up maximum, stands for the worst case. Against another section, any does.
  if (own?.place.row !== source.number) return undefined;
  const isPresenter = plan.hasStated || own.level.declared;
  const { value, step, unit } = power.printed;
  const slack = Math.max(unit ? unit.toBase(value + step / 2) / unit.toBase(value) : 1, ROUNDED_DBM);
  const { tags } = power.column;
  const takesPeak =
    tags.has("peak") ||
    (tags.has("max") && !tags.has("average") && !tags.has("tuneUp") && !same.some(({ hasAverage }) => hasAverage));
  const presentedMw = ({ level }: Presented) =>
    level.averaged ? own.level.mw : tags.has("timeAveraged") ? Number.POSITIVE_INFINITY : power.maximumMw;
  const isRival = ({ concludes, level, isAside, block }: Presented) =>
    block !== own.block &&
    (isAside || (isPresenter && !concludes && (plan.concludes || !level.declared))) &&
    (level.radiated === power.radiated || (isAside && power.radiated)) &&
    (takesPeak || !level.peak || (isAside && !same.some(({ hasAverage }) => hasAverage)));
  // Another table may present the higher power, as for a second antenna.
  const presents = (other: Presented, row: Presented) =>
    other.concludes && !other.isAside && other.level.mw * slack >= row.level.mw;
  const isPresented = (row: Presented) => same.some((other) => presents(other, row));
  const higher = strongest(
    same.filter((row) => isRival(row) && row.level.mw > presentedMw(row) * slack * (1 + 1e-9) && !isPresented(row)),
  );
  if (!higher) return undefined;
  const [stated, expected] = [levelText(presentedMw(higher)), levelText(higher.level.mw)];
  const place = `${higher.place.address}${higher.place.sheet === plan.sheet ? "" : ` of ${quoted(higher.place.sheet)}`}`;
  const message = `This is presented as the maximum, ${stated}, but ${place} has ${expected}. Evaluate the higher power.`;
  const finding: Finding = {
    code: "not-worst-case",
    severity: "warning",
    sheet: plan.sheet,
    cell: own.place.address,
    message,
    mentions: [{ words: place, sheet: higher.place.sheet, cell: higher.place.address }],
    stated,
    expected,
  };
  const powerFactor = higher.level.mw / presentedMw(higher);
  const note: Finding = {
    code: "unresolved-figure",
    severity: "warning",
    sheet: higher.place.sheet,
    cell: higher.place.address,
    message: `Another section gives this radio ${expected}, which is not evaluated. As its power,`,
  };
  // A table that names no radio may hold the power of another one in the band, which presents it.
  const isOfAnother =
    higher.scope.technologies.length === 0 &&
    !higher.labels[0] &&
    all.some((other) => inOneBand(other.span, higher.span) && presents(other, higher));
  // The lab may have evaluated an average without saying so, or the EIRP of a lossy antenna.
  const isLike = (takesPeak || !higher.level.peak) && higher.level.radiated === power.radiated;
  const findings = isLike && !isOfAnother ? [finding] : [];
  return { findings, open: higher.isAside ? [{ note, shown: false, powerFactor, eirpFactor: powerFactor }] : [] };
}
