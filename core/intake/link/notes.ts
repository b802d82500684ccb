// Gives each note its place in the whole: its product, the title above it, its table, and the form that it is part of.
import { textOf } from "../../documents/index.ts";
import { excerpt, keyOf } from "../finding.ts";
import {
  bandsIn,
  type Claim,
  holdsFigures,
  holdsPower,
  isStated,
  isStrange,
  namesRadio,
  namesUnit,
  type Scope,
  scopeIn,
  unitOfClaim,
  wordingOf,
} from "../lexicon/index.ts";
import { isBlank } from "../structure/index.ts";
import type { DoubtingLine } from "./doubts.ts";
import { type Form, runsOf, statesPower } from "./forms.ts";
import { narrow } from "./narrowing.ts";
import type { Note, Part } from "./outline.ts";
import { newMarks, type Placed } from "./pool.ts";

type Item = Note | Part;
const isPart = (item: Item): item is Part => "block" in item;
const nameOf = (claim: Claim | undefined) => textOf(claim?.given?.cell).trim();

/** What holds at a point of the file, from the lines above it. */
interface Above {
  product?: Claim;
  /** The nearest heading that names a radio, and its depth. */
  heading?: Scope;
  depth?: number;
  title?: Scope;
  titledBy?: Claim["meaning"];
  titleText: string;
  radio?: Claim;
  mode?: Claim;
}

/** Of the names of one product, its model's. */
const isBetterName = (claim: Claim, other: Claim | undefined) =>
  !other || (claim.tags.has("model") && !other.tags.has("model")) || claim.plain === other.plain;
const isOneRadio = ({ technologies }: Scope) => new Set(technologies.map(({ radio }) => radio)).size <= 1;

/** A line that names a radio or a mode serves as a title, until the next of its kind names something unknown. */
function titleAfter({ title, titledBy }: Above, claim: Claim, named: Scope): Partial<Above> {
  if (!namesRadio(named))
    return titledBy === claim.meaning && isStrange(wordingOf(nameOf(claim)).plain) ? { title: undefined } : {};
  const isFree = !title?.bands.length && (claim.meaning === "radio" || !title);
  return isFree ? { title: { ...named, position: undefined }, titledBy: claim.meaning } : {};
}

/** Walks a stream of items, and returns what stands above each. */
function aboveEach(items: Item[]): Map<Item, Above> {
  const found = new Map<Item, Above>();
  let above: Above = { titleText: "" };
  let [hasRows, ofBlock] = [true, undefined as Above | undefined];
  for (const [i, item] of items.entries()) {
    if (isPart(item)) {
      const earlier = items.slice(Math.max(0, i - 49), i).findLast(isPart);
      if (earlier?.block !== item.block) ofBlock = above;
      found.set(item, {
        ...ofBlock,
        ...Object.fromEntries(Object.entries(above).filter(([, value]) => value)),
        titleText: ofBlock?.titleText ?? "",
      });
      [above, hasRows] = [
        { product: above.product, heading: above.heading, depth: above.depth, radio: above.radio, titleText: "" },
        true,
      ];
      continue;
    }
    const scope = item.kind === "title" ? { ...scopeIn(item.text), position: undefined } : undefined;
    if (item.heading)
      above = {
        product: above.product,
        ...(scope && namesRadio(scope)
          ? { heading: scope, depth: item.heading }
          : item.heading > (above.depth ?? 0) && { heading: above.heading, depth: above.depth }),
        titleText: item.text,
      };
    else if (scope)
      above = { ...above, ...(namesRadio(scope) && { title: scope, titledBy: undefined }), titleText: item.text };
    if (scope && namesUnit(item.text))
      above.radio = { ...(item.claims[0] as Claim), meaning: "radio", given: { cell: excerpt(item.text, 40) } };
    for (const claim of item.kind === "list"
      ? []
      : item.claims.filter(({ given }) => !isBlank(given?.cell) && !given?.inProse)) {
      const named = scopeIn(nameOf(claim));
      if (claim.meaning === "product" && (hasRows || isBetterName(claim, above.product)))
        [above, hasRows] = [{ ...above, product: claim }, false];
      if ((claim.meaning === "radio" || claim.meaning === "mode") && isOneRadio(named))
        above = { ...above, [claim.meaning]: claim, ...titleAfter(above, claim, named) };
      hasRows ||= holdsPower(claim.meaning);
    }
    found.set(item, above);
  }
  return found;
}

/** Between two tables, the first note that leads into the second. Those before it close the first. */
function leadIn(notes: Note[], before: Part | undefined, after: Part | undefined): number {
  if (!before || !after) return before ? notes.length : 0;
  const turn = notes.findIndex(
    ({ kind, afterGap, claims }, i) =>
      afterGap ||
      kind === "title" ||
      kind === "list" ||
      claims.some(({ meaning }) => meaning === "product" || meaning === "radio") ||
      (i === 0 && kind !== "footnote" && after.block === before.block),
  );
  const gapBelow =
    after.sheet !== before.sheet ||
    Math.max(after.top, after.block === before.block ? 0 : after.block.top) > (notes.at(-1)?.row ?? 0) + 1;
  return turn >= 0 ? turn : gapBelow ? notes.length : notes.findLastIndex(({ kind }) => kind === "footnote") + 1;
}

export interface Linked {
  parts: Part[];
  forms: Form[];
  placed: Placed[];
}

/** The items of one sheet, or all those of a document in reading order. */
export interface Stream {
  name: string;
  items: Item[];
  /** Its sheets that hold the tables of other tests. What stands above them in the stream is not about them. */
  asides?: ReadonlySet<string>;
}

/** The items of a stream that stand under one line of titles. */
const strandsOf = ({ items, asides = new Set() }: Stream): Item[][] => [
  items.filter(({ sheet }) => !asides.has(sheet)),
  ...[...asides].map((aside) => items.filter(({ sheet }) => sheet === aside)),
];

export function linkNotes(streams: Stream[], isOneProduct: boolean) {
  const linked: Linked & { doubts: DoubtingLine[] } = { parts: [], forms: [], placed: [], doubts: [] };
  const aboves = new Map(streams.flatMap(strandsOf).flatMap((items) => [...aboveEach(items)]));
  const titlesOf = (item: Item, name: string) =>
    [aboves.get(item)?.title, aboves.get(item)?.heading, scopeIn(name)].filter(
      (scope): scope is Scope => !!scope && namesRadio(scope),
    );
  // One title says what the file is about. Several tell its parts apart.
  const titlesDiffer =
    new Set(
      streams.flatMap(({ name, items }) =>
        items.flatMap((item) =>
          titlesOf(item, name)
            .slice(0, 1)
            .map((scope) => JSON.stringify([scope.technologies, scope.bands])),
        ),
      ),
    ).size > 1;
  const products = [...aboves.values()].flatMap(({ product }) => product ?? []);
  const named = [...aboves]
    .filter(([item]) => isPart(item) || item.claims.some(({ meaning }) => holdsPower(meaning)))
    .flatMap(([, { product }]) => product ?? []);
  const only =
    isOneProduct || new Set(named.map((claim) => keyOf(nameOf(claim)))).size <= 1
      ? (named[0] ?? products.find(({ tags }) => tags.has("model")) ?? products[0])
      : undefined;
  const runs: { notes: Note[]; name: string; placed: Placed[] }[] = [];

  for (const { name, items } of streams) {
    const first = items.map((item) => aboves.get(item)?.product).find(Boolean);
    const namesOf = (item: Item) => {
      const { product, radio, mode } = aboves.get(item) as Above;
      return [isOneProduct ? only : (product ?? first ?? only), radio, mode].flatMap((claim) => claim ?? []);
    };
    let [before, notes] = [undefined as Part | undefined, [] as Note[]];
    for (const after of [...items, undefined]) {
      if (after && !isPart(after)) {
        notes.push(after);
        continue;
      }
      const turn = leadIn(notes, before, after);
      const [firstHeading, lastHeading] = [
        notes.findIndex(({ heading }) => heading),
        notes.findLastIndex(({ heading }) => heading),
      ];
      const ownerOf = (at: number) =>
        at < turn
          ? firstHeading < 0 || at < firstHeading
            ? before
            : undefined
          : at >= lastHeading
            ? after
            : undefined;
      const order = new Map(notes.map((note, at) => [note, at]));
      const firstGap = notes.findIndex(({ afterGap }) => afterGap);
      for (const run of runsOf(notes)) {
        const placed = run.flatMap((note) => {
          const at = order.get(note) as number;
          const part = note.kind === "list" ? undefined : ownerOf(at);
          const isInside =
            part &&
            (before?.block === after?.block ||
              (part === after && note.sheet === part.sheet && note.row > part.block.headingRow));
          const product =
            note.claims.find(({ meaning }) => meaning === "product" && note.kind === "list") ??
            (only || !aboves.get(note)?.product ? undefined : aboves.get(part ?? note)?.product);
          for (const doubt of note.doubts) linked.doubts.push({ ...doubt, product: keyOf(nameOf(product)) });
          const title = titlesDiffer && (note.kind !== "footnote" || !part) ? titlesOf(note, name)[0] : undefined;
          return note.claims.map((claim): Placed => {
            const bands = claim.meaning === "frequency" ? bandsIn(nameOf(claim), claim.unit) : [];
            const { technologies, bands: own, position } = claim.scope;
            const takesTitle = title && !claim.remark && technologies.length === 0 && isOneRadio(title);
            claim.scope = {
              technologies: takesTitle ? title.technologies : technologies,
              bands: bands.length > 0 ? bands : takesTitle && own.length === 0 ? title.bands : own,
              position,
            };
            const isOuter = !part || !before || (!after && firstGap >= 0 && at >= firstGap);
            return {
              claim,
              note,
              owner: isInside ? part : part?.block,
              isOuter,
              product: keyOf(nameOf(product)),
              marks: newMarks(),
            };
          });
        });
        runs.push({ notes: run, name, placed });
        const core =
          run.find(({ claims }) => claims.some((claim) => holdsPower(claim.meaning))) ??
          run.find(({ claims }) => claims.some((claim) => unitOfClaim(claim)?.kind === "power"));
        if (!core || !statesPower(run)) continue;
        const block = {
          isForm: true,
          lanes: [],
          top: run[0]?.row ?? 0,
          headingRow: run[0]?.row ?? 0,
          title: aboves.get(core)?.titleText ?? "",
          fields: undefined,
          text: core.text,
          headed: [],
          width: Number.POSITIVE_INFINITY,
        };
        linked.forms.push({
          placed,
          weight: placed.reduce(
            (sum, { claim }) => sum + (isStated(claim.meaning) ? 10 : Number(holdsFigures(claim.meaning))),
            0,
          ),
          part: {
            block,
            sheet: core.sheet,
            top: block.top,
            from: core.row,
            to: core.row,
            bottom: run.at(-1)?.row ?? 0,
            titles: titlesOf(core, name),
            names: namesOf(core),
          },
        });
      }
      if (after) {
        after.block.title ||= aboves.get(after)?.titleText ?? "";
        linked.parts.push(Object.assign(after, { titles: titlesOf(after, name), names: namesOf(after) }));
      }
      [before, notes] = [after, []];
    }
  }
  narrow(
    runs.map(({ placed }) => placed),
    linked,
  );
  linked.placed = runs.flatMap(({ placed }) => placed);
  return linked;
}
