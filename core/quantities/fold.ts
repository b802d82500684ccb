const PLAIN_ASCII = /^[ -~]*$/;
/** A raised digit after a figure is a footnote mark, which NFKC would join to it: 20¹ is not 201. */
const FOOTNOTE_MARK = /(?<=[\d)])(?<![x×*·] ?10)[⁰¹²³⁴-⁹①-⑳ʰ-ʸˡ-ˣᴬ-ᵡᶜ-ᶿⁱⁿ]+⁾?|⁽[⁰¹²³⁴-⁹]+⁾/g;
const RAISED_EXPONENT = /(?<=[x×*·] ?10)(?=[⁺⁻⁰¹²³⁴-⁹])/g;

/** One spelling for text that people type in many: lower case, plain dashes and spaces, `u` for micro. */
export function fold(text: string): string {
  if (PLAIN_ASCII.test(text) && !text.includes("  ")) return text.toLowerCase().trim();
  return text
    .replace(FOOTNOTE_MARK, "*")
    .replace(RAISED_EXPONENT, "^")
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, "")
    .replace(/[‐-―−]/g, "-")
    .replace(/[〜∼]/g, "~")
    .replace(/˂/g, "<")
    .replace(/˃/g, ">")
    .replace(/[≦⩽]/g, "≤")
    .replace(/[≧⩾]/g, "≥")
    .replace(/[∕⁄]/g, "/")
    .replace(/[‘’]/g, "'")
    .replace(/μ/g, "u")
    .replace(/\s+/g, " ")
    .trim();
}

const NOTHING = /^(?:-+|\/|\\|n\.? ?\/? ?a\.?|none|nil|null|not applicable|not used|无|ー)$/;

/** Whether a cell says that there is nothing here: `-`, `--`, `/`, `N/A`. */
export function saysNothing(text: string): boolean {
  // Nearly every cell shows by its first or last character that it says something.
  const [first, last] = [text.charCodeAt(0) | 32, text.charCodeAt(text.length - 1)];
  if ((last >= 48 && last <= 57) || (first >= 48 && first <= 57) || (first >= 97 && first <= 122 && first !== 110))
    return false;
  return text.length <= 16 && NOTHING.test(fold(text));
}
