// The package's own lists: which parts it has, of which type, and what refers to them.
import { posix } from "node:path";
import {
  Refusal,
  readText,
  relationshipsOf,
  relationshipsPart,
  type Workbook,
  type Zip,
} from "../../documents/index.ts";
import { Element, escapeXml } from "./markup.ts";

const MEDIA = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const SIGNATURE = /\/digital-signature\/origin$/;

/** The first of a series of names that is not taken. */
export function free(nameFor: (attempt: number) => string, isTaken: (name: string) => boolean): string {
  let attempt = 1;
  while (isTaken(nameFor(attempt))) attempt++;
  return nameFor(attempt);
}

/** A part that the audit did not need. If it is damaged it is copied as it is, and stops no report halfway. */
export const textIfSound = (zip: Zip, part: string): Promise<string> =>
  readText(zip, part).catch((error) => (error instanceof Refusal ? "" : Promise.reject(error)));

/** File → Info lists the sheets by these titles. */
function retitle(properties: Element, groups: [kind: string, titles: string[]][]): void {
  const [pairs, titles] = ["HeadingPairs", "TitlesOfParts"].map((name) => properties.child(name)?.children[0]);
  const filled = groups.filter(([, own]) => own.length > 0);
  const fill = (vector: Element | undefined, items: string[]) => {
    if (vector) vector.set("size", items.length).children = items.map((xml) => new Element(vector.prefixed(xml)));
  };
  fill(
    pairs,
    filled.flatMap(([kind, own]) => [
      `<variant><lpstr>${kind}</lpstr></variant>`,
      `<variant><i4>${own.length}</i4></variant>`,
    ]),
  );
  fill(
    titles,
    filled.flatMap(([, own]) => own.map((title) => `<lpstr>${escapeXml(title.replace(/\p{Cc}/gu, " "))}</lpstr>`)),
  );
}

export class PackageParts {
  readonly relationshipNamespace: string;
  wasSigned = false;
  readonly #host: Workbook;
  /** The lists, and the other parts that are written anew at the end, by name. */
  readonly #edited = new Map<string, Element>();
  readonly #dropped = new Set<string>();
  readonly #types: Element;
  #relationships = new Element("<Relationships/>");

  private constructor(host: Workbook) {
    this.#host = host;
    this.#types = new Element(host.contentTypes.xml);
    this.#edited.set(host.contentTypes.part, this.#types);
    this.relationshipNamespace = (host.sheets.find(({ part }) => part)?.relationship?.type ?? "").replace(
      /\/[^/]*$/,
      "",
    );
    // A template's own content type would not open under the name of a workbook.
    for (const child of this.#types.children)
      child.set("ContentType", child.get("ContentType")?.replace(/\.template(?=(?:\.macroEnabled)?\.main)/, ".sheet"));
  }

  static async of(host: Workbook): Promise<PackageParts> {
    const parts = new PackageParts(host);
    parts.#relationships = await parts.edit(relationshipsPart(host.part));
    await parts.#dropSignatures();
    return parts;
  }

  get edited(): Iterable<[string, Element]> {
    return this.#edited;
  }

  isDropped(part: string): boolean {
    return this.#dropped.has(part.toLowerCase());
  }

  async edit(wanted: string): Promise<Element> {
    const part = this.#host.zip.find(wanted) ?? wanted;
    const root = this.#edited.get(part) ?? new Element(await readText(this.#host.zip, part));
    this.#edited.set(part, root);
    return root;
  }

  #forget(part: string): void {
    this.#dropped.add(part.toLowerCase()).add(relationshipsPart(part).toLowerCase());
    this.#types.remove((child) => child.get("PartName")?.toLowerCase() === `/${part.toLowerCase()}`);
  }

  /** Drops a part that the workbook refers to. */
  drop({ id, part }: { id: string; part: string | undefined }): void {
    if (part) this.#forget(part);
    this.#relationships.remove((child) => child.get("Id") === id);
  }

  /** Any change voids a signature, and Excel would then warn that the file was tampered with. */
  async #dropSignatures(): Promise<void> {
    const { zip } = this.#host;
    for (const { id, type, part } of await relationshipsOf(zip, "")) {
      if (!SIGNATURE.test(type)) continue;
      this.wasSigned = true;
      (await this.edit(relationshipsPart(""))).remove((child) => child.get("Id") === id);
      const folder = part && posix.dirname(part) !== "." ? `${posix.dirname(part)}/` : "_xmlsignatures/";
      for (const name of zip.names) if (name.startsWith(folder)) this.#forget(name);
      this.#types.remove((child) => !!child.get("ContentType")?.includes("digital-signature"));
    }
  }

  /** Names and lists a new part of the workbook. */
  add(path: (attempt: number) => string, kind: string): { id: string; part: string } {
    const { zip, part: owner } = this.#host;
    const partOf = (target: string) => posix.join(posix.dirname(owner), target);
    const isListed = (name: string, value: string) =>
      this.#relationships.children.some((child) => child.get(name) === value);
    const target = free(
      path,
      (one) => (!!zip.find(partOf(one)) && !this.isDropped(partOf(one))) || isListed("Target", one),
    );
    const id = free(
      (n) => `rfaudit${n}`,
      (one) => isListed("Id", one),
    );
    this.#relationships.insert(
      `<Relationship Id="${id}" Type="${this.relationshipNamespace}/${kind}" Target="${target}"/>`,
    );
    this.#types.remove((child) => child.get("PartName") === `/${partOf(target)}`);
    this.#types.insert(`<Override PartName="/${partOf(target)}" ContentType="${MEDIA}.${kind}+xml"/>`);
    return { id, part: partOf(target) };
  }

  /** Brings the document's properties up to date with its sheets. */
  async listSheets(names: readonly string[]): Promise<void> {
    const { zip, sheets } = this.#host;
    const part = (await relationshipsOf(zip, "")).find(({ kind }) => /^extended-?properties$/i.test(kind))?.part;
    if (!part || !(await textIfSound(zip, part)).includes("TitlesOfParts")) return;
    const charts = sheets.filter(({ relationship }) => relationship?.kind === "chartsheet").map(({ name }) => name);
    retitle(await this.edit(part), [
      ["Worksheets", names.filter((name) => !charts.includes(name))],
      ["Charts", charts],
    ]);
  }
}
