// Whether an element of HTML is raised, struck or hidden: by its tag, its style, or its classes.
import type { DefaultTreeAdapterTypes as Dom } from "parse5";
import type { Look } from "../raised.ts";

const STRUCK_TAGS = ["s", "strike", "del"];

export const attribute = ({ attrs }: Dom.Element, wanted: string): string =>
  attrs.find(({ name }) => name === wanted)?.value ?? "";

/** The declarations of each class, from the rules that name nothing else but a tag. */
function classesIn(html: string): Map<string, string> {
  const classes = new Map<string, string>();
  const sheets = html
    .split(/<style\b/i)
    .slice(1)
    .map((rest) => rest.split(/<\/style/i, 1)[0] ?? "");
  for (const rule of sheets.flatMap((sheet) =>
    sheet
      .slice(sheet.indexOf(">") + 1)
      .replace("<!--", "")
      .split("}"),
  )) {
    const [selectors = "", declarations = ""] = rule.split("{");
    for (const selector of selectors.split(",")) {
      const name = /^\w*\.([\w-]+)$/.exec(selector.trim())?.[1];
      if (name) classes.set(name, `${classes.get(name) ?? ""};${declarations}`);
    }
  }
  return classes;
}

/** Hidden rows and cells are read, as a workbook's are: only hidden words within a cell are left out. */
export function lookFinder(html: string): (element: Dom.Element, outer: Look) => Look & { hidden: boolean } {
  const classes = classesIn(html);
  return (element, outer) => {
    const { tagName } = element;
    const named = attribute(element, "class")
      .split(/\s+/)
      .map((name) => classes.get(name) ?? "");
    const style = [...named, attribute(element, "style")].join(";").toLowerCase();
    const decoration = [...style.matchAll(/text-decoration(?:-line)?\s*:([^;]*)/g)].at(-1)?.[1];
    return {
      raised: outer.raised || tagName === "sup" || /vertical-align\s*:\s*super/.test(style),
      struck: STRUCK_TAGS.includes(tagName) || (decoration?.includes("line-through") ?? outer.struck),
      hidden: tagName === "span" && /display\s*:\s*none/.test(style),
    };
  };
}
