// Writes a copy of a workbook with our pages added. Every part that is not rewritten is copied untouched.
import { posix } from "node:path";
import type { Writable } from "node:stream";
import { type Merge, readText, relationshipsPart, type Workbook } from "../../documents/index.ts";
import { authorHost, authorPages } from "./author.ts";
import { documentOf, Element } from "./markup.ts";
import type { Page } from "./page.ts";
import { pageXml } from "./page-xml.ts";
import { type StyleIds, styleIdsAfter } from "./palette.ts";
import { workbookXml } from "./sheet-list.ts";
import { Styles } from "./styles.ts";
import { ZipWriter } from "./zip-writer.ts";

const MEDIA = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** The first of a series of names that is not taken. */
function free(nameFor: (attempt: number) => string, isTaken: (name: string) => boolean): string {
  let attempt = 1;
  while (isTaken(nameFor(attempt))) attempt++;
  return nameFor(attempt);
}

export class Patcher {
  readonly host: Workbook;
  readonly zip: ZipWriter;
  readonly styles: Styles;
  readonly styleIds: StyleIds;
  /** The filters that were widened, by sheet. */
  readonly filters = new Map<string, Merge>();
  readonly #dropped: ReadonlySet<string>;
  readonly #namespace: string;
  /** The host's parts that are not to be copied. */
  readonly #done = new Set<string>();

  /** `dropped` names the sheets that the copy is to be without. */
  constructor(host: Workbook, dropped: readonly string[], destination: Writable) {
    this.host = host;
    this.zip = new ZipWriter(destination);
    this.#dropped = new Set(dropped);
    this.#namespace =
      /http:\/\/purl\.oclc\.org\/ooxml\/spreadsheetml\/main/.exec(host.xml)?.[0] ??
      "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    this.styles = new Styles(host.styles?.xml ?? `<styleSheet xmlns="${this.#namespace}"/>`);
    this.styleIds = styleIdsAfter(this.styles.base);
  }

  /** Begins a new version of one of the host's parts. */
  rewrite(part: string, large = false): Promise<void> {
    this.#done.add(part.toLowerCase());
    return this.zip.open(part, large);
  }

  async replace(part: string, root: Element): Promise<void> {
    await this.rewrite(part);
    await this.zip.write(documentOf(root));
    await this.zip.close();
  }

  #dropSheets(types: Element, relationships: Element): void {
    for (const { name, part, relationship } of this.host.sheets) {
      if (!this.#dropped.has(name) || !part) continue;
      this.#done.add(part.toLowerCase()).add(relationshipsPart(part).toLowerCase());
      types.remove((child) => child.get("PartName")?.toLowerCase() === `/${part.toLowerCase()}`);
      relationships.remove((child) => child.get("Id") === relationship?.id);
    }
  }

  /** Adds the pages, the first `leading` of them before the host's sheets, and ends the file. */
  async finish(pages: readonly Page[], leading = 1): Promise<void> {
    const { host, zip } = this;
    const relationshipsName = host.zip.find(relationshipsPart(host.part)) ?? relationshipsPart(host.part);
    const [types, relationships] = [
      new Element(host.contentTypes.xml),
      new Element(await readText(host.zip, relationshipsName)),
    ];
    const relationshipNamespace = (host.sheets.find(({ part }) => part)?.relationship?.type ?? "").replace(
      /\/[^/]*$/,
      "",
    );
    this.#dropSheets(types, relationships);
    const register = (path: (attempt: number) => string, kind: string) => {
      const partOf = (target: string) => posix.join(posix.dirname(host.part), target);
      const target = free(
        path,
        (one) => !!host.zip.find(partOf(one)) || relationships.children.some((child) => child.get("Target") === one),
      );
      const id = free(
        (n) => `rfaudit${n}`,
        (one) => relationships.children.some((child) => child.get("Id") === one),
      );
      relationships.insert(`<Relationship Id="${id}" Type="${relationshipNamespace}/${kind}" Target="${target}"/>`);
      types.remove((child) => child.get("PartName") === `/${partOf(target)}`);
      types.insert(`<Override PartName="/${partOf(target)}" ContentType="${MEDIA}.${kind}+xml"/>`);
      return { id, part: partOf(target) };
    };
    const theirs = new Set(
      host.sheets.filter(({ name }) => !this.#dropped.has(name)).map(({ name }) => name.toLowerCase()),
    );
    const nameOf = (page: string) =>
      free(
        (n) => (n === 1 ? page : `${page} (rfaudit${n > 2 ? ` ${n - 1}` : ""})`),
        (name) => theirs.has(name.toLowerCase()),
      );

    const own = await authorPages(pages);
    const added = [];
    for (const [i, page] of own.pages.entries()) {
      const { id, part } = register((n) => `worksheets/rfaudit${n}.xml`, "worksheet");
      await zip.add(part, pageXml(page, { namespace: this.#namespace, styles: this.styleIds, nameOf }, i === 0));
      added.push({
        name: nameOf(page.page.name),
        relationshipId: id,
        first: i < leading,
        headingRow: page.page.headingRow,
      });
    }
    this.styles.graft(own.stylesXml);
    await this.replace(
      host.styles?.part ?? register((n) => `styles${n > 1 ? n : ""}.xml`, "styles").part,
      this.styles.root,
    );
    await this.replace(
      host.part,
      workbookXml(host, { added, dropped: this.#dropped, filters: this.filters, relationshipNamespace }),
    );
    await this.replace(relationshipsName, relationships);
    // A template's own content type would not open under the name of a workbook.
    for (const child of types.children)
      child.set(
        "ContentType",
        child
          .get("ContentType")
          ?.replace(`${MEDIA}.template.main`, `${MEDIA}.sheet.main`)
          .replace("template.macroEnabled.main", "sheet.macroEnabled.main"),
      );
    await this.replace(host.contentTypes.part, types);
    for (const name of host.zip.names)
      if (!this.#done.has(name.toLowerCase())) await zip.copy(name, await host.zip.stored(name));
    await zip.end();
  }
}

/** Writes a workbook that holds our pages alone. */
export async function writePages(pages: readonly Page[], destination: Writable): Promise<void> {
  const host = await authorHost((workbook) => workbook.addWorksheet("blank"));
  await new Patcher(host, ["blank"], destination).finish(pages);
}
