// A lane's claims are classed once and compiled to a plan, which each of its rows then runs.
import type { Edition } from "../../rules/edition.ts";
import {
  type Claim,
  type Given,
  holdsFigures,
  isStated,
  MEANINGS,
  type Meaning,
  namesRadio,
  type Scope,
  unitOfClaim,
} from "../lexicon/index.ts";
import type { Lane, Offer, Part } from "../link/index.ts";
import { type Role, rolesOf } from "./roles.ts";

/** The user's values for what a file lacks. */
export type Supplied = Partial<Record<Meaning, Claim>>;

/** What the rest of the file, and the user, bring to a table. */
export interface Join {
  offersTo(part: Part, product: string): readonly Offer[];
  supplied: Supplied;
  /** The editions that were asked for or cited: a figure may be the threshold of one. */
  editions: readonly Edition[];
  /** Gathers the claims that went into a result. */
  used: Set<Given>;
  /** How many tables of transmitters the file has; whether it has several names of radios. */
  tables: number;
  namesRadios: boolean;
  /** It is evaluated against a rule that no edition stands for. */
  citesOtherRule?: boolean;
  /** Its rows are being shown to the rest of the file, which needs none of their open figures. */
  isOnlyShown?: boolean;
  /** The user sets open figures aside, so the worst of a crowd can't stand for the rest until that is done. */
  dismisses?: boolean;
}

export interface Plan {
  sheet: string;
  part: Part;
  join: Join;
  lane: Lane;
  /** Its own claims, by meaning. */
  columns: Record<Meaning, readonly Claim[]>;
  roles: Role[];
  /** The main power column, at which a finding about the whole row points. */
  anchor: Claim;
  /** The claims whose figures no formula takes: remarks, labels, and those that were not understood. */
  asides: Claim[];
  /** Those of them that name a port or an antenna. */
  ports: readonly Claim[];
  /** What its own headings and the titles above it are about, the nearest first. */
  titles: Scope[];
  /** It has the lab's results; and among them figures. */
  hasStated: boolean;
  concludes: boolean;
  decimalCommas: boolean;
  /** The editions that the lab's own figures belong to, as far as the file tells. */
  citedRules: string[];
  /** The line above its headings. */
  title: string;
  /** The other candidates that the lab's results leave standing. */
  others?: readonly Plan[];
  /** Its words left a choice, and the lab's results settle none of it. */
  doubt?: ReadingDoubt;
}

export interface ReadingDoubt {
  /** The claims whose words left the choice. */
  unclear: readonly Claim[];
  /** The row on which it has been said. */
  saidOn?: number;
}

const NONE: readonly Claim[] = [];
const EMPTY = Object.fromEntries(Object.keys(MEANINGS).map((meaning) => [meaning, NONE])) as Plan["columns"];

/** A "limit" on power may be the product's own, and not a rule's. */
export const mayBePower = (claim: Claim): boolean =>
  claim.meaning === "stated-threshold" &&
  unitOfClaim(claim)?.kind === "power" &&
  (claim.tags.has("limit") || claim.tags.has("exclusion")) &&
  !claim.tags.has("threshold");

const namesPorts = ({ tags, plain }: Claim) =>
  tags.has("antenna") || /^(?:tx |rf |antenna )?(?:chain|port)$/.test(plain);

function compile(lane: Lane) {
  const columns = { ...EMPTY };
  for (const claim of lane) if (claim.meaning) columns[claim.meaning] = [...columns[claim.meaning], claim];
  // Tolerances come last, since what they are depends on the power beside them.
  const roles = rolesOf(lane).sort(
    (a, b) => Number(a.column.meaning === "tune-up") - Number(b.column.meaning === "tune-up"),
  );
  const isAside = (claim: Claim, { meaning, given, mapped } = claim) =>
    !meaning ||
    meaning === "stated-power" ||
    mayBePower(claim) ||
    (!holdsFigures(meaning) && !given && !(mapped && meaning === "ignore"));
  const named =
    roles.map(({ column }) => column.scope).find(namesRadio) ??
    (lane[0]?.given ? columns.frequency.find(({ scope }) => scope.technologies.length > 0)?.scope : undefined);
  const position =
    new Set(columns.distance.map(({ scope }) => scope.position)).size === 1
      ? columns.distance[0]?.scope.position
      : undefined;
  return {
    lane,
    columns,
    roles,
    anchor: ((roles.find(({ spare }) => !spare) ?? roles[0]) as Role).column,
    asides: lane.filter((claim) => isAside(claim)),
    ports: lane.filter((claim) => isAside(claim) && namesPorts(claim)),
    hasStated: lane.some(({ meaning }) => isStated(meaning)),
    concludes: lane.some(({ meaning }) => isStated(meaning) && meaning !== "stated-verdict"),
    decimalCommas: lane.some(({ marks, meaning }) => meaning !== "mode" && marks.has(",")),
    own: named || position ? [{ technologies: named?.technologies ?? [], bands: named?.bands ?? [], position }] : [],
  };
}

const compiled = new WeakMap<Lane, ReturnType<typeof compile>>();

export function planOf(lane: Lane, part: Part, join: Join, citedRules: string[]): Plan {
  const { own, ...shared } =
    compiled.get(lane) ?? (compiled.set(lane, compile(lane)).get(lane) as ReturnType<typeof compile>);
  return {
    ...shared,
    sheet: part.sheet,
    part,
    join,
    citedRules,
    title: part.block.title,
    titles: [...own, ...part.titles],
  };
}
