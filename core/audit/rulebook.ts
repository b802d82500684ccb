import { createHash } from "node:crypto";
import {
  type DocumentKind,
  kindNamed,
  type Mappings,
  mappingsFrom,
  type Supplied,
  suppliedFrom,
} from "../intake/index.ts";
import { ConfigError } from "../rules/config-error.ts";
import type { Edition } from "../rules/edition.ts";
import { DEFAULT_EDITION, EDITIONS, findEdition } from "../rules/registry.ts";
import { didYouMean } from "../rules/suggest.ts";
import { ENGINE_REVISION } from "../version.ts";
import { PLACE } from "./dismissals.ts";

export interface RulebookOptions {
  /** Ids of editions, or editions. Default: `fcc-d01`. */
  rules?: readonly (string | Edition)[];
  /** The user's own tables, which ids may name. */
  tables?: readonly Edition[];
  /** The id of the rule that each market uses. */
  markets?: Readonly<Record<string, string>>;
  /** Values for what a sheet lacks, by the names of `--set`. */
  defaults?: Readonly<Record<string, string>>;
  /** Meanings of headings, as for `--column`. */
  columns?: Readonly<Record<string, string>>;
  /** Reasons for setting open figures aside, by their places, as for `--dismiss`. */
  dismiss?: Readonly<Record<string, string>>;
  /** What a document is, as for `--kind`. Default: its content tells. */
  kind?: string;
  warnBelowMarginDb?: number;
  /** How notes and errors name the source of the defaults. */
  origin?: string;
}

/** `--set`, `--column`, `--dismiss` and `--kind` for one upload. */
export interface Answers {
  set?: Readonly<Record<string, string>>;
  columns?: Readonly<Record<string, string>>;
  dismiss?: Readonly<Record<string, string>>;
  kind?: string;
  /** Who gave them. */
  by?: string;
}

/** Everything but the file that can change an audit's result. */
export interface Rulebook {
  editions: readonly Edition[];
  markets: Readonly<Record<string, string>>;
  defaults: Readonly<Record<string, string>>;
  columns: Readonly<Record<string, string>>;
  dismiss: Readonly<Record<string, string>>;
  kind?: DocumentKind;
  /** What was answered for this one file. It is among the values above too. */
  answers?: Answers;
  supplied: Supplied;
  mappings: Mappings;
  warnBelowMarginDb: number | undefined;
  fingerprint: string;
  /** No rule was asked for, so a document's own are taken. It gives the rulebook with those. */
  under?(ids: readonly string[]): Rulebook;
}

export function editionNamed(id: string, tables: readonly Edition[] = []): Edition {
  const edition = findEdition(id, tables);
  if (edition) return edition;
  const ids = [...new Set([...EDITIONS, ...tables].map((one) => one.id))];
  throw new ConfigError(`"${id}" is no rule.${didYouMean(id, ids)} Choose from ${ids.join(", ")}`);
}

const digestOf = (content: string) => createHash("sha256").update(content).digest("hex").slice(0, 16);
const sorted = (values: object) => Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1));

/** Without a kind it adds nothing to a fingerprint, which stored audits are known by. */
const given = (kind: string | undefined) => (kind === undefined ? [] : [kind]);

function checked(dismiss: Readonly<Record<string, string>>, origin: string): typeof dismiss {
  for (const [place, reason] of Object.entries(dismiss)) {
    if (!PLACE.test(place.trim()))
      throw new ConfigError(`${origin}: "${place}" is no place to set aside. Write it as in Sheet1!A7`);
    if (!reason.trim()) throw new ConfigError(`${origin}: ${place} can be set aside only with a reason`);
  }
  return dismiss;
}

/** Checks the options, and throws a ConfigError that names a fault. */
export function rulebookOf(options: RulebookOptions = {}): Rulebook {
  const {
    tables,
    markets = {},
    defaults = {},
    columns = {},
    dismiss = {},
    kind,
    warnBelowMarginDb,
    origin = "the settings",
  } = options;
  const asked = [...(options.rules ?? []), ...Object.values(markets)].map((rule) =>
    typeof rule === "string" ? editionNamed(rule, tables) : rule,
  );
  const editions = asked.length > 0 ? [...new Set(asked)] : [editionNamed(DEFAULT_EDITION.id, tables)];
  const twice = editions.find(({ id }, i) => editions.findIndex((other) => other.id === id) < i);
  if (twice) throw new ConfigError(`two different rules have the id ${twice.id}. Give one of them another`);
  const rules = editions
    .map(({ id, revision, definition }) => [id, revision, definition] as const)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const content = JSON.stringify([
    ENGINE_REVISION,
    rules,
    sorted(markets),
    sorted(defaults),
    sorted(columns),
    warnBelowMarginDb || 0,
    sorted(dismiss),
    ...given(kind),
  ]);
  return {
    editions,
    markets,
    defaults,
    columns,
    dismiss: checked(dismiss, origin),
    kind: kind === undefined ? undefined : kindNamed(kind, origin),
    under: asked.length > 0 ? undefined : (rules) => rulebookOf({ ...options, rules }),
    supplied: suppliedFrom(defaults, origin),
    mappings: mappingsFrom(columns, origin),
    warnBelowMarginDb,
    fingerprint: digestOf(content),
  };
}

/** The rulebook for one file, with its answers before the general settings. Throws a ConfigError that names a fault. */
export function withAnswers(rulebook: Rulebook, answers: Answers): Rulebook {
  const { set = {}, columns = {}, dismiss = {}, kind, by } = answers;
  const origin = by ? `the answers of ${by}` : "the answers";
  return {
    ...rulebook,
    defaults: { ...rulebook.defaults, ...set },
    columns: { ...rulebook.columns, ...columns },
    dismiss: { ...rulebook.dismiss, ...checked(dismiss, origin) },
    kind: kind === undefined ? rulebook.kind : kindNamed(kind, origin),
    under: rulebook.under && ((ids) => withAnswers(rulebook.under?.(ids) ?? rulebook, answers)),
    answers,
    supplied: { ...rulebook.supplied, ...suppliedFrom(set, origin) },
    mappings: new Map([...rulebook.mappings, ...mappingsFrom(columns, origin)]),
    fingerprint: digestOf(
      JSON.stringify([rulebook.fingerprint, sorted(set), sorted(columns), sorted(dismiss), by, ...given(kind)]),
    ),
  };
}
