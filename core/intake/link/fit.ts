// The one rule of the join: a claim holds for the transmitters whose scope it covers.
import { inOneBand, overlap } from "../../quantities/bands.ts";
import type { Span } from "../../quantities/radio.ts";
import { bandsOf, NO_NAME, type Scope, scopeIn, type Technology, withoutScope } from "../lexicon/index.ts";
import { keptFor, remembered } from "../remembered.ts";

export interface RowScope extends Scope {
  /** Its labels have words that may name a radio which we don't know. */
  isNamed: boolean;
}

/** `near`: the same radio, but another of its technologies or another part of the band. `maybe`: the row does not say. */
export const Fit = { no: 0, near: 1, maybe: 2, yes: 3 } as const;
export type Fit = (typeof Fit)[keyof typeof Fit];

const covers = (a: Technology, b: Technology) =>
  a.id === b.id ||
  (["wlan", "cellular", "bluetooth"].includes(a.id) && a.id + b.id !== "bluetoothble") ||
  b.id === "wlan";
const isOneRadio = (a: Technology, b: Technology) =>
  a.radio === b.radio || (a.id === "cellular" && b.id === "nr") || (a.id === "nr" && b.id === "cellular");
const isCovered = (a: Technology, b: Technology) => isOneRadio(a, b) && covers(a, b);
const isWifi = ({ id }: Technology) => id === "wifi";

function any<Item>(some: readonly Item[], others: readonly Item[], test: (a: Item, b: Item) => boolean): boolean {
  for (const a of some) for (const b of others) if (test(a, b)) return true;
  return false;
}

const usualBands = keptFor((technologies: Scope["technologies"]) => bandsOf({ technologies, bands: [] }));
const spansOf = ({ technologies, bands }: Scope) => (bands.length > 0 ? bands : usualBands(technologies));

export function fitOf(claim: Scope, row: Scope): Fit {
  if (claim.position && row.position && claim.position !== row.position) return Fit.no;
  if (claim.technologies.length + claim.bands.length === 0) return Fit.yes;
  let fit: Fit = Fit.yes;
  const bothNamed = claim.technologies.length > 0 && row.technologies.length > 0;
  if (bothNamed && !any(claim.technologies, row.technologies, isOneRadio)) return Fit.no;
  if (bothNamed && !any(claim.technologies, row.technologies, isCovered)) fit = Fit.near;
  if (!bothNamed && claim.technologies.length > 0) fit = Fit.maybe;
  // A technology's usual bands are no evidence against a row that names it.
  const own = bothNamed && !claim.technologies.some(isWifi) ? claim.bands : spansOf(claim);
  if (own.length === 0) return fit;
  const its = spansOf(row);
  if (its.length === 0) return Math.min(fit, Fit.maybe) as Fit;
  if (!any(own, its, inOneBand)) return Fit.no;
  return claim.bands.length === 0 || any(own, its, overlap) ? fit : Fit.near;
}

const isNamed = remembered((labels) => /\p{L}{2}|[\u3000-\ud7a3]/u.test(withoutScope(labels).replace(NO_NAME, " ")));

/** A row's scope: what its own labels say, and where they are silent, what the titles above it say that can be true of it. */
export function rowScopeOf(labels: string, titles: readonly Scope[], span: Span | undefined): RowScope {
  let { technologies, bands, position } = scopeIn(labels);
  if (span) bands = [span];
  for (const title of titles) {
    position ??= title.position;
    const fitting = title.technologies.filter(
      (one) => fitOf({ technologies: [one], bands: [] }, { technologies, bands }) !== Fit.no,
    );
    const applies = fitting.length > 0 || title.technologies.length === 0;
    if (technologies.length === 0 && new Set(fitting.map(({ radio }) => radio)).size === 1) technologies = fitting;
    if (bands.length === 0 && applies)
      bands = title.bands.filter(
        (band) =>
          technologies.length === 0 || bandsOf({ technologies, bands: [] }).some((usual) => inOneBand(usual, band)),
      );
  }
  return { technologies, bands, position, isNamed: isNamed(labels) };
}
