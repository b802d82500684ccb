// The glyphs of a page into words.
import { isSymbolCode, isSymbolFont, plain, symbolOf } from "../layout/characters.ts";
import type { Word } from "../layout/page.ts";
import { type Colour, colourOf, type Drawing } from "./drawing.ts";
import { applied, followedBy, type Matrix, shownBy } from "./matrix.ts";
import { floats, OUT_BYTES, type Pdfium } from "./pdfium.ts";
import { markWraps, respaced } from "./spacing.ts";
import { struckIn } from "./struck.ts";

/** How the glyphs of one text object are set. */
export interface Setting extends Colour {
  object: number;
  font: string;
  size: number;
  bold: boolean;
  turn: number;
  /** It runs at an angle to the page's edges. */
  slanting: boolean;
  invisible: boolean;
  /** Its font does not say which characters its glyphs are. */
  unmapped: boolean;
  /** Its clip hides its start or its end. */
  cut: boolean;
  /** From the page's own space to the frame in which it stands upright. */
  matrix: Matrix;
}

export interface SetWord {
  word: Word;
  setting: Setting;
}

const [STROKE, FILL_AND_STROKE, INVISIBLE] = [1, 2, 3];
/** What PDFium gives for a hyphen at the end of a line. */
const LINE_END_HYPHEN = 2;

function fontOf({ call, out, bytes }: Pdfium, font: number): { font: string; bold: boolean } {
  const length = call.FPDFFont_GetBaseFontName(font, out, OUT_BYTES);
  const name = length > 1 && length <= OUT_BYTES ? String.fromCharCode(...bytes(out, length - 1)) : "";
  const named = /bold|black|heavy|demi|cmbx/i.test(name);
  return { font: name, bold: named || (/^CIDFont|^$|^T\d|^F\d/.test(name) && call.FPDFFont_GetWeight(font) >= 600) };
}

/** `bounds` and `rotation` are the page's. */
function settingsOf(
  pdfium: Pdfium,
  text: number,
  bounds: number[],
  rotation: number,
  { texts }: Drawing,
): (object: number, index: number) => Setting {
  const { call, out } = pdfium;
  const fonts = new Map<number, ReturnType<typeof fontOf>>();
  const frames = [0, 1, 2, 3].map((turn) => shownBy(bounds, rotation + turn));
  return (object, index) => {
    const handle = call.FPDFTextObj_GetFont(object);
    const { font, bold } = fonts.get(handle) ?? fontOf(pdfium, handle);
    fonts.set(handle, { font, bold });
    call.FPDFText_GetMatrix(text, index, out);
    const [a, b, c, d] = followedBy(floats(pdfium, 6) as unknown as Matrix, frames[0] as Matrix);
    const nominal = call.FPDFText_GetFontSize(text, index);
    const quarters = (Math.atan2(-b * Math.sign(nominal), a * Math.sign(nominal)) / Math.PI) * 2;
    const turn = Math.round(quarters) & 3;
    const size = Math.round(Math.abs((nominal * (a * d - b * c)) / Math.hypot(a, b)) * 10) / 10;
    const mode = call.FPDFTextObj_GetTextRenderMode(object) & 3;
    const { lightness, opacity } = colourOf(pdfium, object, mode === STROKE);
    const slanting = Math.abs(quarters - Math.round(quarters)) > 0.07;
    const invisible = mode === INVISIBLE || opacity === 0;
    const drawn = texts.get(object);
    return {
      object,
      font,
      size,
      bold: bold || mode === FILL_AND_STROKE,
      turn,
      slanting,
      invisible,
      unmapped: call.FPDFText_HasUnicodeMapError(text, index) === 1,
      cut: !!drawn && (drawn.ink.left < drawn.clip.left - 2 || drawn.ink.right > drawn.clip.right + 2),
      lightness,
      opacity,
      matrix: frames[turn] as Matrix,
    };
  };
}

function characterOf(code: number, { font, unmapped }: Setting): string {
  if (code === LINE_END_HYPHEN) return "-";
  if (isSymbolCode(code) || (code < 0x100 && isSymbolFont(font) && (/dings/i.test(font) || unmapped)))
    return symbolOf(code, font);
  if (code === 9) return " ";
  return code < 0x20 || code > 0x10ffff ? "\ufffd" : String.fromCodePoint(code);
}

const paintedAlike = (a: Setting, b: Setting) =>
  a === b ||
  (a.turn === b.turn &&
    a.size === b.size &&
    a.slanting === b.slanting &&
    a.invisible === b.invisible &&
    a.lightness === b.lightness);

/** `guessed`: PDFium takes the gap before the glyph for a space. */
function goesOn({ word, setting: last }: SetWord, glyph: Word, setting: Setting, guessed: boolean): boolean {
  if (!paintedAlike(last, setting)) return false;
  if (setting.slanting) return !guessed;
  const gap = (glyph.left - word.right) / glyph.size;
  const isLevel = Math.abs(glyph.baseline - word.baseline) < 0.04 * glyph.size;
  return (
    isLevel &&
    gap < (guessed || last !== setting ? 0.1 : 0.3) &&
    glyph.left >= word.left &&
    (gap > -0.5 || last === setting)
  );
}

export function wordsOf(pdfium: Pdfium, text: number, bounds: number[], rotation: number, drawing: Drawing): SetWord[] {
  const { call, out, view } = pdfium;
  const settingOf = settingsOf(pdfium, text, bounds, rotation, drawing);
  const struck = struckIn(drawing);
  const words: SetWord[] = [];
  let setting: Setting | undefined;
  let last: SetWord | undefined;
  let space: "none" | "guessed" | "written" = "none";
  for (let i = 0, count = call.FPDFText_CountChars(text); i < count; i++) {
    const code = call.FPDFText_GetUnicode(text, i);
    if (code === 32 || code === 13 || code === 10 || code === 0xa0 || code === 0x3000) {
      if (space !== "written") space = call.FPDFText_IsGenerated(text, i) ? "guessed" : "written";
      continue;
    }
    const object = call.FPDFText_GetTextObject(text, i);
    if (!object || struck.has(object) || (code >= 0xdc00 && code < 0xe000)) continue;
    if (object !== setting?.object) setting = settingOf(object, i);
    // A character beyond the basic plane comes as two.
    const whole =
      code >= 0xd800 && code < 0xdc00
        ? (String.fromCharCode(code, call.FPDFText_GetUnicode(text, i + 1)).codePointAt(0) as number)
        : code;
    const character = characterOf(whole, setting);
    if (character === " ") {
      space = "written";
      continue;
    }
    call.FPDFText_GetCharOrigin(text, i, out, out + 8);
    call.FPDFText_GetLooseCharBox(text, i, out + 16);
    const memory = view();
    const { matrix, bold, turn } = setting;
    const [left, baseline] = applied(matrix, memory.getFloat64(out, true), memory.getFloat64(out + 8, true));
    const [x0, y0] = applied(matrix, memory.getFloat32(out + 16, true), memory.getFloat32(out + 20, true));
    const [x1, y1] = applied(matrix, memory.getFloat32(out + 24, true), memory.getFloat32(out + 28, true));
    const right = Math.max(x0, x1, left);
    // The size of a font whose glyphs are drawings says nothing of theirs.
    const size = setting.size < Math.min(3, Math.abs(y1 - y0) / 4) ? Math.round(Math.abs(y1 - y0)) : setting.size;
    if (!Number.isFinite(left + right + baseline + size) || size <= 0) continue;
    const [top, bottom, order] = [baseline - 0.8 * size, baseline + 0.2 * size, 0];
    const word = {
      text: character,
      left,
      top,
      right,
      bottom,
      baseline,
      size,
      bold,
      turn,
      order,
      spaced: space === "written",
      apart: false,
      endsLine: false,
      startsLine: false,
      cut: setting.cut,
    };
    if (last && !word.spaced && goesOn(last, word, setting, space === "guessed")) {
      last.word.text += character;
      last.word.right = Math.max(last.word.right, right);
    } else {
      last = { word, setting };
      words.push(last);
    }
    space = "none";
  }
  // An unmapped font's codes may be those of ASCII. If some are not, none can be trusted.
  const garbled = new Set(
    words
      .filter(({ word, setting }) => setting.unmapped && word.text.includes("\ufffd"))
      .map(({ setting }) => setting.font),
  );
  for (const { word, setting } of words)
    word.text =
      setting.font && setting.unmapped && garbled.has(setting.font)
        ? "\ufffd".repeat(word.text.length)
        : plain(word.text);
  // PDFium moves turned text about.
  const orderOf = ({ setting }: SetWord) => drawing.texts.get(setting.object)?.order ?? 0;
  for (const [order, { word }] of words.sort((a, b) => orderOf(a) - orderOf(b)).entries()) word.order = order;
  const shown = respaced(words.filter(({ word }) => word.text.trim() !== ""));
  markWraps(shown.map(({ word }) => word));
  return shown;
}
