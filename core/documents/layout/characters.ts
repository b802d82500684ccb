// Characters as a reader sees them: raised ones, and those of symbol fonts.

const pairs = (from: string, to: string) => new Map([...from].map((character, i) => [character, [...to][i] as string]));

const RAISED = pairs(
  "0123456789+-−–=()abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUVW",
  "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂ",
);

/** Raised text, in which no digit can be taken for one of the figure before it. */
export function raised(text: string): string {
  const bare = text.trim();
  if (!/[\p{L}\d]/u.test(bare) && !/^[-−–+()]$/.test(bare)) return text;
  if (/^(?:st|nd|rd|th|TM)$/.test(bare)) return text;
  // Unicode has no raised point or stroke, so an exponent such as 0.6834 is written out.
  if (/\d[./]\d|\/\d/.test(bare))
    return text.replace(bare, () => (/^[\d.]+$|^\([^()]*\)$/.test(bare) ? `^${bare}` : `^(${bare})`));
  return [...text].map((character) => RAISED.get(character) ?? character).join("");
}

/** Lowered text stays in its line as it is, but for digits that would run into a figure. */
export const lowered = (text: string, before: string): string =>
  /\d$/.test(before) ? text.replace(/^\d+/, (digits) => digits.replace(/\d/g, (d) => "₀₁₂₃₄₅₆₇₈₉".charAt(+d))) : text;

/** Adobe's Symbol encoding, from 0x20 and from 0xA0. */
const SYMBOL_LOW = " !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλµνοπθρστυϖωξψζ{|}~";
const SYMBOL_HIGH = "€ϒ′≤/∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√·¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪ 〉∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭";

/** Of the dingbats, only boxes and ticks say anything. The others serve as bullets. */
const DINGBATS: readonly (readonly [RegExp, Map<string, string>])[] = [
  [/wingdings\W*2/i, pairs("OPQRSTV£*\x35\xa2", "✗✓☒☑☒☒☒☐☐☐■")],
  [/wingdings(?!\W*3)/i, pairs("\xfb\xfc\xfd\xfexo\xa8pqrn\xe0\xe8", "✗✓☒☑☒☐☐☐☐☐■→→")],
  [/dings|dingbats/i, new Map()],
];

export const isSymbolFont = (font: string): boolean => /^(?:\w{6}\+)?symbol|dings|dingbats/i.test(font);

/** What a symbol font shows for a code, which programs store as it is or moved to U+F000. */
export function symbolOf(code: number, font: string): string {
  const byte = code & 0xff;
  const dingbats = DINGBATS.find(([name]) => name.test(font))?.[1];
  if (byte === 0x20) return " ";
  if (dingbats) return dingbats.get(String.fromCharCode(byte)) ?? "•";
  return (byte >= 0xa0 ? SYMBOL_HIGH[byte - 0xa0] : SYMBOL_LOW[byte - 0x20]) ?? "\ufffd";
}

export const isSymbolCode = (code: number): boolean => code >= 0xf020 && code <= 0xf0ff;

/** Ligatures and the italic letters of formulas as plain letters, without what takes no room. */
export const plain = (text: string): string =>
  /[^ -~]/.test(text)
    ? text
        .replace(/[\ufb00-\ufb06\u210e\u2f00-\u2fd5\u{1d400}-\u{1d7ff}]/gu, (letter) => letter.normalize("NFKC"))
        .replace(/[\u00ad\u200b-\u200f\u2060-\u2064\ufeff]|[^\P{Cc}\t\n]/gu, "")
        .replace(/[\u2010\u2011]/g, "-")
        .replace(/[˂˃]/g, (sign) => (sign === "˂" ? "<" : ">"))
        .replace(/\p{Zs}/gu, " ")
    : text;
