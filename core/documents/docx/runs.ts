// The text of one paragraph, and what is anchored in it.
import { isDrawnBy } from "../embedded.ts";
import { isSymbolCode, isSymbolFont, lowered, raised, symbolOf } from "../layout/characters.ts";
import { equationOf } from "./equation.ts";
import type { RunLook, Styles } from "./styles.ts";
import { child, descendants, type Element, settingOf } from "./tree.ts";

export interface Written {
  /** With `\t` for a tab and `\n` for a break. */
  text: string;
  size: number;
  bold: boolean;
  pictures: number;
  /** The programs of the objects that are embedded in it, and are no pictures or formulas. */
  objects: string[];
  /** The ids of the comments on it. */
  comments: string[];
  /** Text boxes and notes, each with the mark that stands for it in the text. */
  asides: { content: Element; mark: string }[];
}

/** Finds the note that a reference names, and gives it its number. */
export type Notes = (reference: Element) => Written["asides"][number] | undefined;

const CHARACTERS = new Map([
  ["tab", "\t"],
  ["ptab", "\t"],
  ["br", "\n"],
  ["cr", "\n"],
  ["noBreakHyphen", "-"],
]);

function shown(text: string, font: string): string {
  const isSymbol = (code: number) => isSymbolCode(code) || (code < 0x100 && isSymbolFont(font));
  if (!isSymbolFont(font) && !/[\uf020-\uf0ff]/.test(text)) return text;
  return [...text].map((one) => (isSymbol(one.charCodeAt(0)) ? symbolOf(one.charCodeAt(0), font) : one)).join("");
}

function addDrawing(written: Written, drawing: Element): void {
  const boxes = descendants(drawing, "txbxContent");
  for (const content of boxes) written.asides.push({ content, mark: "" });
  if (boxes.length > 0) return;
  const [object] = ["OLEObject", "objectEmbed", "objectLink"].flatMap((name) => descendants(drawing, name));
  const program = object && (object.attributes.ProgID ?? object.attributes.progId ?? "");
  if (program !== undefined && !isDrawnBy(program)) written.objects.push(program);
  else if (object || ["blip", "imagedata", "chart"].some((kind) => descendants(drawing, kind).length > 0))
    written.pictures++;
}

export function writtenIn(paragraph: Element, styles: Styles, notes: Notes): Written {
  const written: Written = { text: "", size: 0, bold: true, pictures: 0, objects: [], comments: [], asides: [] };
  const spans: { text: string; script?: RunLook["script"] }[] = [];
  const add = (text: string, script?: RunLook["script"]) => {
    const last = spans.at(-1);
    if (last && last.script === script) last.text += text;
    else spans.push({ text, script });
  };
  const addRun = (run: Element) => {
    const look = styles.ofRun(run, paragraph);
    const comment = child(run, "commentReference")?.attributes.id;
    if (comment !== undefined) written.comments.push(comment);
    if (look.hidden) return;
    for (const element of run.children) {
      const { name, attributes, text } = element;
      if (name === "t") add(shown(text, look.font), look.script);
      else if (name === "sym")
        add(symbolOf(Number.parseInt(attributes.char ?? "", 16), attributes.font ?? ""), look.script);
      else if (CHARACTERS.has(name)) add(CHARACTERS.get(name) as string);
      else if (name === "ruby") visit(element);
      else if (name.endsWith("noteReference")) {
        const note = notes(element);
        if (note) written.asides.push(note);
        add(note?.mark ?? "");
      } else if (/^(?:drawing|pict|object|AlternateContent)$/.test(name)) addDrawing(written, element);
      else if (name === "fldChar") add(chosenIn(element));
      if (name !== "t" || !/\p{L}/u.test(text)) continue;
      written.size = Math.max(written.size, look.size);
      written.bold &&= look.bold;
    }
  };
  const visit = ({ children }: Element) => {
    for (const element of children) {
      if (element.name === "r") addRun(element);
      else if (element.name.startsWith("oMath")) add(equationOf(element).replace(/ {2,}/g, " "));
      else if (!element.name.endsWith("Pr")) visit(element);
    }
  };
  visit(paragraph);
  written.text = spans
    .map(({ text, script }, i) =>
      script === "raised" ? raised(text) : script ? lowered(text, spans[i - 1]?.text ?? "") : text,
    )
    .join("");
  return { ...written, bold: written.bold && written.size > 0 };
}

function isTicked(box: Element): boolean {
  const state = descendants(box, "checked")[0] ?? descendants(box, "default")[0];
  return state !== undefined && !/^(?:0|false|off)$/.test(state.attributes.val ?? "");
}

/** What a form's tick box or list shows. Other fields have their results as text. */
function chosenIn(field: Element): string {
  const [[box], [list]] = [descendants(field, "checkBox"), descendants(field, "ddList")];
  if (box) return isTicked(box) ? "☒" : "☐";
  const chosen = Number(settingOf(list, "result") ?? settingOf(list, "default") ?? 0);
  return (list && descendants(list, "listEntry")[chosen]?.attributes.val) ?? "";
}
