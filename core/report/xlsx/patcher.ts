// Writes a copy of a workbook with our pages added. Every part that is not rewritten is copied untouched.
import type { Writable } from "node:stream";
import { partOfKind, type Workbook } from "../../documents/index.ts";
import { authorHost, authorPages, authorPalette } from "./author.ts";
import { documentOf, Element } from "./markup.ts";
import { free, PackageParts, textIfSound } from "./package-parts.ts";
import type { Page } from "./page.ts";
import { pageXml } from "./page-xml.ts";
import { isOnePage } from "./print.ts";
import { type NewSheet, SheetList } from "./sheet-list.ts";
import { Styles } from "./styles.ts";
import { deselect, isSelected } from "./worksheet.ts";
import { ZipWriter } from "./zip-writer.ts";

const STRICT = "http://purl.oclc.org/ooxml/spreadsheetml/main";
const TRANSITIONAL = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

export class Patcher {
  readonly host: Workbook;
  readonly zip: ZipWriter;
  readonly parts: PackageParts;
  readonly styles: Styles;
  readonly sheets: SheetList;
  readonly #dropped: ReadonlySet<string>;
  readonly #namespace: string;
  /** The host's parts that have been written anew. */
  readonly #done = new Set<string>();

  private constructor(
    host: Workbook,
    parts: PackageParts,
    paletteXml: string,
    dropped: readonly string[],
    destination: Writable,
  ) {
    this.host = host;
    this.parts = parts;
    this.zip = new ZipWriter(destination);
    this.sheets = new SheetList(host);
    this.#dropped = new Set(dropped);
    this.#namespace = host.xml.includes(STRICT) ? STRICT : TRANSITIONAL;
    this.styles = new Styles(host.styles?.xml ?? `<styleSheet xmlns="${this.#namespace}"/>`, paletteXml);
    for (const { name, relationship } of host.sheets)
      if (relationship && this.#dropped.has(name)) parts.drop(relationship);
  }

  /** `dropped` names the sheets that the copy is to be without. */
  static async open(host: Workbook, dropped: readonly string[], destination: Writable): Promise<Patcher> {
    return new Patcher(host, await PackageParts.of(host), await authorPalette(), dropped, destination);
  }

  /** For when a formula is taken out. Excel repairs a chain that names a formula which is gone, and makes a missing one anew. */
  forgetCalculationOrder(): void {
    for (const relationship of this.host.relationships)
      if (relationship.kind === "calcChain") this.parts.drop(relationship);
  }

  async #dropsFormulas(): Promise<boolean> {
    const part = this.#dropped.size > 0 && partOfKind(this.host.relationships, "calcChain");
    if (!part) return false;
    const chain = await textIfSound(this.host.zip, part);
    return (
      !chain ||
      [...this.#dropped].some((name) => new RegExp(`\\si\\s*=\\s*["']${this.sheets.idOf(name)}["']`).test(chain))
    );
  }

  /** Begins a new version of one of the host's parts. */
  rewrite(part: string, mostBytes?: number): Promise<void> {
    this.#done.add(part.toLowerCase());
    return this.zip.open(part, mostBytes);
  }

  async replace(part: string, root: Element): Promise<void> {
    await this.rewrite(part);
    await this.zip.write(documentOf(root));
    await this.zip.close();
  }

  /** With two sheets selected, what is typed into one goes into both. */
  async #deselectCharts(): Promise<void> {
    for (const { part, relationship } of this.host.sheets) {
      if (part || !relationship?.part) continue;
      const root = new Element(await textIfSound(this.host.zip, relationship.part));
      if (!isSelected(root)) continue;
      deselect(root);
      await this.replace(relationship.part, root);
    }
  }

  async #addPages(pages: readonly Page[]): Promise<NewSheet[]> {
    const theirs = new Set(
      this.host.sheets.filter(({ name }) => !this.#dropped.has(name)).map(({ name }) => name.toLowerCase()),
    );
    const nameOf = (page: string) =>
      free(
        (n) => (n === 1 ? page : `${page} (rfaudit${n > 2 ? ` ${n - 1}` : ""})`),
        (name) => theirs.has(name.toLowerCase()),
      );
    const host = { namespace: this.#namespace, styles: this.styles.ids, fontPoints: this.styles.fontPoints, nameOf };
    const added: NewSheet[] = [];
    for (const [i, authored] of (await authorPages(pages)).entries()) {
      const { id, part } = this.parts.add((n) => `worksheets/rfaudit${n}.xml`, "worksheet");
      const [name, row] = [nameOf(authored.page.name), authored.page.headingRow];
      await this.zip.add(part, pageXml(authored, host, i === 0));
      if (row)
        this.sheets.define(name, {
          Print_Titles: ["$A:$A", `$${row}:$${row}`].slice(isOnePage(authored.page.widths) ? 1 : 0),
        });
      added.push({ name, relationshipId: id, first: i === 0 });
    }
    return added;
  }

  /** Adds the pages, the first before the host's sheets and the others after them, and ends the file. */
  async finish(pages: readonly Page[]): Promise<void> {
    const { host, zip, parts } = this;
    await this.replace(
      host.styles?.part ?? parts.add((n) => `styles${n > 1 ? n : ""}.xml`, "styles").part,
      this.styles.root,
    );
    if (await this.#dropsFormulas()) this.forgetCalculationOrder();
    await this.#deselectCharts();
    await parts.listSheets(
      this.sheets.rearrange(await this.#addPages(pages), this.#dropped, parts.relationshipNamespace),
    );
    await this.replace(host.part, this.sheets.root);
    for (const [part, root] of parts.edited) await this.replace(part, root);
    for (const name of host.zip.names)
      if (!this.#done.has(name.toLowerCase()) && !parts.isDropped(name))
        await zip.copy(name, await host.zip.stored(name));
    await zip.end();
  }
}

/** Writes a workbook that holds our pages alone. */
export async function writePages(pages: readonly Page[], destination: Writable): Promise<void> {
  const host = await authorHost((workbook) => workbook.addWorksheet("blank"));
  await (await Patcher.open(host, ["blank"], destination)).finish(pages);
}
