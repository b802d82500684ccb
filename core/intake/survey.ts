// The first readings of a book: where its transmitters are, and what the rest of it says about them.
import { type Book, enforce, onlyUnread, rowLimits, textOf } from "../documents/index.ts";
import type { Edition } from "../rules/edition.ts";
import { EDITIONS } from "../rules/registry.ts";
import { type Chooser, settleForm, settleTables } from "./candidates.ts";
import {
  type Join,
  labelsOf,
  NO_LABELS,
  type Plan,
  planOf,
  readEntry,
  type Supplied,
  sightingOf,
} from "./derive/index.ts";
import { type Reading, readingOf } from "./document.ts";
import { type Finding, keyOf, quoted } from "./finding.ts";
import { Identities, identityOfDocument, nameProduct } from "./identity/index.ts";
import { citedIn, type Given, isStated, type Mappings, rulesIn } from "./lexicon/index.ts";
import type { Section } from "./lines.ts";
import {
  type DoubtingLine,
  type Form,
  formLanes,
  isStillRow,
  isSurelyRow,
  Joiner,
  linkNotes,
  Outline,
  type Part,
  type Placed,
  type Roster,
} from "./link/index.ts";
import { noTable, noTableIn } from "./no-table.ts";
import { outlineOf, rubricsOf, type SheetSurvey } from "./sheet-survey.ts";
import { showRows } from "./show-rows.ts";
import { straysBesideTables, unreadIn } from "./unread.ts";

export interface IntakeOptions {
  supplied: Supplied;
  mappings: Mappings;
  editions: readonly Edition[];
  /** The places that the user sets aside. */
  dismiss: Readonly<Record<string, string>>;
}

export interface Survey {
  sheets: SheetSurvey[];
  roster: Roster;
  identities: Identities;
  /** What it has found about the file, or about the product with that key. */
  findings: { finding: Finding; product: string }[];
  /** The lab's sums, verdicts and statements that belong to no row. */
  conclusions: Placed[];
  /** What the file has more to say about the conditions that a pass may have. */
  doubts: DoubtingLine[];
  /** The claims that have gone into a result so far. */
  used: ReadonlySet<Given>;
  /** Of a document, what was read of it. */
  document: Reading | undefined;
}

/**
 * Reads the whole book. Throws a Refusal if it is over a limit, or holds nothing to audit.
 * Unless it `evaluates` exposure, the powers of any section are its rows.
 */
export async function surveyBook(
  book: Book,
  { supplied, mappings, editions, dismiss }: IntakeOptions,
  choose: Chooser,
  evaluates = true,
): Promise<Survey> {
  const document = book.document && readingOf(book.document, evaluates);
  const sheets = document?.sheets ?? book.sheets;
  const [check, studied] = [rowLimits({ ...book, sheets }), { cells: 0 }];
  const surveys = new Map<string, SheetSurvey>();
  const outlines: Outline[] = [];
  for (const sheet of sheets) {
    const outline = new Outline(sheet.name, { mappings, ...rubricsOf(sheet, outlines, document) });
    surveys.set(sheet.name, await outlineOf(sheet, outline, mappings, check, studied));
    outlines.push(outline);
  }
  const all = [...surveys.values()];
  const of = (sheet: string) => surveys.get(sheet) as SheetSurvey;
  const streams = document
    ? [document.inOrder(outlines)]
    : outlines.map(({ sheet, items }) => ({ name: sheet, items }));
  const linked = linkNotes(streams, !!document);
  for (const { items } of streams)
    for (const { sheet, stray } of straysBesideTables(items, of)) of(sheet).accounts.push(stray);
  enforce("tables", linked.parts.length + linked.forms.length);
  for (const placed of linked.placed) {
    const { claim, note } = placed;
    of(note.sheet).placed.push(placed);
    if ((claim.tags.has("identity") || claim.meaning === "product") && note.kind !== "list" && !claim.given?.inProse)
      of(note.sheet).identity.push({ row: note.row, column: claim });
  }

  const identity = book.document && identityOfDocument(book.document);
  const identities = new Identities(identity, linked.placed);
  if (identity) nameProduct(linked, identity, !!supplied.product);

  const joiner = new Joiner(linked);
  const citedOn = new Map(
    outlines.map(({ sheet, items }) => [
      sheet,
      document?.cited ?? citedIn(items.slice(0, 500).flatMap((item) => ("text" in item ? item.text : []))),
    ]),
  );
  const cited = [...citedOn.values()].flat();
  const join: Join = {
    offersTo: (part, product) => joiner.offersTo(part, product),
    supplied,
    editions: [...new Set([...editions, ...EDITIONS.filter(({ id }) => cited.includes(id))])],
    used: new Set(),
    dismisses: Object.keys(dismiss).length > 0,
    citesOtherRule: (!!document?.otherRule && cited.length === 0) || /^RSS/.test(document?.otherRule ?? ""),
    tables: new Set(linked.parts.map(({ block }) => block)).size,
    namesRadios:
      new Set(
        [...linked.parts, ...linked.forms.map(({ part }) => part)].map(({ names }) =>
          keyOf(textOf(names.find(({ meaning }) => meaning === "radio")?.given?.cell)),
        ),
      ).size > 1,
  };
  const add = (part: Part): Section => {
    const { block, sheet } = part;
    const own = [block.lanes[0]?.map(({ text }) => text).join(" | ") ?? "", block.title, sheet]
      .map(rulesIn)
      .find((ids) => ids.length > 0 && (!document || ids.length < 2));
    const section = Object.assign(part, {
      plans: block.lanes.map((lane) => planOf(lane, part, join, own ?? citedOn.get(sheet) ?? [])),
    });
    if (section.plans.length > 0) of(sheet).sections.push(section);
    return section;
  };
  const addForm = (form: Form) => {
    form.part.block.lanes = formLanes(form);
    if (form.part.block.lanes.length > 0) joiner.takeAsRow(form);
    for (const { given, meaning } of form.part.block.lanes.flat())
      if (given && meaning && meaning !== "ignore" && !isStated(meaning)) join.used.add(given);
    return add(form.part);
  };
  const sort = () => all.map(({ sections }) => sections.sort((a, b) => a.from - b.from));

  linked.parts.forEach(add);
  linked.forms.filter(isSurelyRow).forEach(addForm);
  sort();
  const loose = linked.placed.map(({ claim }) => claim);
  for (const survey of all) await settleTables(survey, loose, choose);
  join.isOnlyShown = true;
  const lacking = await showRows(all, joiner, document?.asides ?? new Set());
  join.isOnlyShown = false;
  // The form that says most comes first, so that one which only repeats it is no row.
  for (const form of linked.forms.filter((one) => !isSurelyRow(one)).sort((a, b) => b.weight - a.weight)) {
    if (!isStillRow(form)) continue;
    const [section, row] = [addForm(form), { number: form.part.from, cells: [] }];
    const read = (plan: Plan) => readEntry(plan, row, 0, labelsOf(plan, row, NO_LABELS));
    settleForm(section, read, loose, choose);
    for (const plan of section.plans) {
      const sighting = sightingOf(read(plan), false);
      if (sighting) joiner.roster.see(sighting);
      else if (plan.columns.frequency.length === 0) lacking.add(plan.part);
    }
  }
  sort();
  // A document's rows stay, so that their frequency can be asked for.
  const unread = new Set(document ? [] : [...lacking].filter((part) => !joiner.lendsFrequency(part)));
  for (const { sheet, from, to, block } of unread)
    of(sheet).accounts.push({
      kind: "not-audited",
      from,
      to,
      text: `Under ${quoted(block.text)}, which lacks a frequency`,
    });
  for (const survey of all)
    survey.sections = survey.sections.filter(
      (section) => !unread.has(section) && (section.block.isForm || !document?.asides.has(survey.sheet)),
    );
  if (all.every(({ sections }) => sections.length === 0))
    throw (
      onlyUnread(all.flatMap(({ extras }) => extras)) ??
      (book.document ? noTableIn(book.document) : noTable(all, [...unread]))
    );
  const findings = [
    ...joiner.findings(),
    ...[...(document?.findings(all) ?? []), ...all.flatMap(unreadIn)].map((finding) => ({ finding, product: "" })),
  ];
  return {
    sheets: all,
    doubts: linked.doubts,
    roster: joiner.roster,
    identities,
    findings,
    conclusions: joiner.conclusions(),
    used: join.used,
    document,
  };
}
