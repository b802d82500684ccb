// Of a crowd of statements that differ only in their figures, the least and the greatest stand for all.
import { textOf } from "../../documents/index.ts";
import { MOBILE_MM } from "../../rules/power-density.ts";
import { wholeBandIn } from "../lexicon/index.ts";
import { keptFor } from "../remembered.ts";
import { looseFigure } from "../structure/index.ts";
import type { Offer } from "./pool.ts";

/** More statements or trials than this about one row are a crowd. */
export const CROWD = 32;

const withoutNumbers = (text: string) => text.replace(/[-−+]?\d[\d.,]*/g, "#");

/** The words and form that a statement shares with others, and the range of its figure. */
export const likenessOf = keptFor(({ claim, tier, fromRow }: Offer) => {
  const { given, tags, text, plain } = claim;
  const [figure, cell] = [looseFigure(given?.cell), textOf(given?.cell)];
  const unit = figure?.unit ?? claim.unit;
  const ends = figure ? [figure.value, figure.end?.value ?? figure.value] : [0];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const isPlain = figure && !figure.tolerance && !figure.alias && !wholeBandIn(cell);
  const key = JSON.stringify([
    [tier, fromRow, given?.inProse, unit?.symbol, [...tags]],
    [`${claim.meaning}`, text, plain, claim.figure?.before ?? "", claim.figure?.after ?? ""].map(withoutNumbers),
    isPlain ? withoutNumbers(cell) : cell,
    // Other rules hold from this distance on, and a loss may have either sign.
    unit?.kind === "length" ? unit.toBase(low) < MOBILE_MM : low < 0,
    // The gains of chains are added up.
    tags.has("chain") && [given?.sheet, given?.address],
  ]);
  return { key, low, high };
});

/** Of offers of one meaning, those that can decide a row, in their order. */
export function thinned(offers: readonly Offer[]): readonly Offer[] {
  if (offers.length <= CROWD) return offers;
  const crowds = new Map<string, { low: number; high: number; least: number; greatest: number }>();
  offers.forEach((offer, at) => {
    const { key, low, high } = likenessOf(offer);
    const crowd = crowds.get(key);
    if (!crowd) crowds.set(key, { low, high, least: at, greatest: at });
    if (crowd && low < crowd.low) [crowd.low, crowd.least] = [low, at];
    if (crowd && high > crowd.high) [crowd.high, crowd.greatest] = [high, at];
  });
  const kept = new Set([...crowds.values()].flatMap(({ least, greatest }) => [least, greatest]));
  return [...kept].sort((a, b) => a - b).map((at) => offers[at] as Offer);
}
