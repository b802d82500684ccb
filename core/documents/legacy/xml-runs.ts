// The reader of ODS and of Excel 2003's XML drops a text's fonts. So what they mean is written into the text first.
import { type Look, type Run, STRUCK, shownText } from "../raised.ts";

const TAG = /<(\/?)([\w:.-]+)([^<>]*)>|[^<]+/g;
const ENTITY = /(&#?\w+;)/;

const attributeIn = (tag: string, name: string) => new RegExp(`[\\s:]${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1];

/** `lookOf` gives what an element changes. Elements with no content, such as line breaks, stay. */
function rewritten(xml: string, outer: Look, lookOf: (name: string, tag: string) => Look | undefined): string {
  const looks = [outer];
  const runs: Run[] = [];
  for (const [token, closing, name] of xml.matchAll(TAG)) {
    const look = looks.at(-1) ?? outer;
    if (!name || token.endsWith("/>"))
      for (const [i, text] of token.split(ENTITY).entries())
        runs.push({ ...look, raised: look.raised && !name && i % 2 === 0, text });
    else if (closing) looks.pop();
    else looks.push({ ...look, ...lookOf(name, token) });
  }
  return runs.some(({ raised, struck }) => raised || struck) || outer.struck ? shownText(runs) : xml;
}

/** The pieces of `xml` between each start and end tag of this name, changed. It takes linear time, whatever is unclosed. */
function replaceElements(xml: string, name: RegExp, change: (start: string, inner: string) => string): string {
  const pieces = xml.split(new RegExp(`(</?${name.source}(?:\\s[^<>]*)?(?<!/)>)`));
  for (let i = 1; i + 2 < pieces.length; i += 2) {
    const [start = "", inner = "", end = ""] = [pieces[i], pieces[i + 1], pieces[i + 2]];
    if (start[1] !== "/" && end[1] === "/") [pieces[i], pieces[i + 1]] = [change(start, inner), ""];
  }
  return pieces.join("");
}

function openDocumentLooks(xml: string): (name: string | undefined) => Look {
  const styles = new Map<string | undefined, { parent: string | undefined; look: Look }>();
  replaceElements(xml, /style:style/, (start, inner) => {
    const [position, line] = [
      attributeIn(inner, "text-position"),
      attributeIn(inner, "text-line-through-style") ?? attributeIn(inner, "text-line-through-type"),
    ];
    const look = {
      ...(position && { raised: position.startsWith("super") || Number.parseFloat(position) > 0 }),
      ...(line && { struck: line !== "none" }),
    };
    styles.set(attributeIn(start, "name"), { parent: attributeIn(start, "parent-style-name"), look });
    return "";
  });
  return (name) => {
    const own = name === undefined ? undefined : styles.get(name);
    return { ...(own?.parent && styles.get(own.parent)?.look), ...own?.look };
  };
}

/** `styles` is the XML that defines the styles, which in a flat file is the content itself. */
export function markOpenDocument(content: string, styles = ""): string {
  const lookOf = openDocumentLooks(styles + content);
  return replaceElements(content, /table:table-cell/, (start, inner) => {
    const { struck } = lookOf(attributeIn(start, "style-name"));
    if (!struck && !inner.includes("<text:span")) return start + inner;
    const lines: string[] = [];
    const shown = replaceElements(inner, /text:p/, (paragraph, line) => {
      lines.push(rewritten(line, { struck }, (_, tag) => lookOf(attributeIn(tag, "style-name"))));
      return paragraph + lines.at(-1);
    });
    const standing = lines.some((line) => line && !line.startsWith(STRUCK));
    if (standing || !shown.includes(STRUCK)) return start + shown.replace(/\uffff.*?(?=<\/text:p>)/gs, "");
    // A number that is struck becomes a text, which can carry the mark.
    return (
      start
        .replace(/\s[\w-]+:(?:value-type|(?:\w+-)?value)\s*=\s*(["']).*?\1/g, "")
        .replace(/>$/, ' office:value-type="string">') + shown.replace(/(?<=\uffff[^\uffff]*)\uffff/g, "")
    );
  });
}

const XML_2003_LOOKS: Record<string, Look> = { Sup: { raised: true }, S: { struck: true } };

export function markSpreadsheetXml(xml: string): string {
  const struckStyles = new Set<string | undefined>();
  replaceElements(xml, /(?:ss:)?Style/, (start, inner) => {
    if (attributeIn(inner, "StrikeThrough") === "1") struckStyles.add(attributeIn(start, "ID"));
    return "";
  });
  return replaceElements(xml, /(?:ss:)?Cell/, (cell, content) => {
    const shown = replaceElements(content, /(?:ss:)?Data/, (start, inner) => {
      // A text with fonts of its own spells out all of them.
      const struck = !inner.includes("<") && struckStyles.has(attributeIn(cell, "StyleID") ?? "");
      const text = rewritten(inner, { struck }, (name) => XML_2003_LOOKS[name.replace(/^.*:/, "")]);
      return (text.startsWith(STRUCK) ? start.replace(/Type\s*=\s*["']\w+["']/, 'Type="String"') : start) + text;
    });
    return cell + shown;
  });
}
