// Tells one code page from another, by how much the text then looks like something that a person wrote.
import chardet from "chardet";
import iconv from "iconv-lite";

/** How many words of a text the caller recognises. */
export type WordCounter = (text: string) => number;

const TECHNICAL = /[±µμ²°×≤≥≦≧～〜－−–—（）：％／√Ω㎀-㏟\u00a0]/;
const IDEOGRAPHIC = /[\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3，]/;

const sum = (scores: number[]) => scores.reduce((a, b) => a + b, 0);

function byCharacter(text: string, score: (character: string, neighbours: string) => number): number {
  const unusual = [...text.matchAll(/[^\0-~]/g)];
  return sum(
    unusual.map(({ 0: character, index }) => score(character, `${text[index - 1] ?? ""}${text[index + 1] ?? ""}`)),
  );
}

/** Lone accents. `usual` are those of the page's main languages. */
const latin = (usual: RegExp) => (text: string) =>
  byCharacter(text, (character, neighbours) => {
    if (TECHNICAL.test(character)) return /[ -~]/.test(neighbours) ? 2 : -2;
    if (!/[\p{L}‘’“”€…·]/u.test(character) || !/[a-z]/i.test(neighbours)) return -2;
    return usual.test(character) || !/\p{L}/u.test(character) ? 1 : 0.25;
  });

/** Runs of ideographs. Most pairs of bytes are one in each of these pages, so the `usual` ones count for more. */
const eastAsian = (usual: (character: string) => boolean) => (text: string) =>
  byCharacter(text, (character, neighbours) => {
    if (TECHNICAL.test(character)) return 4;
    if (IDEOGRAPHIC.test(character)) return IDEOGRAPHIC.test(neighbours) ? (usual(character) ? 2 : 1) : 0;
    return character === "\ufffd" ? -6 : -2;
  });

/** The standards keep their commonest characters together, between these two codes. */
function within(page: string, from: number, to: number, lowestSecondByte = 0): (character: string) => boolean {
  return (character) => {
    const [first = 0, second = 0] = iconv.encode(character, page);
    return first >= from && first <= to && second >= lowestSecondByte;
  };
}

/** Korean shares its codes with common Chinese, and is told by the syllables of technical words. */
const KOREAN =
  /[가거경계고공기나널노니다대도동드득라레력로루리마모무미바번부블비사상서선센소송수스시신안어에오온용위이인일장전정제주지채최출측치테투트파품하한호화]/;

/** Whole words of one alphabet, cased as words or units are, and mostly of its `frequent` letters. */
function alphabet(script: string, frequent: string): (text: string) => number {
  const isOwn = new RegExp(`^\\p{Script=${script}}{2,}$`, "u");
  const scoreOf = (word: string) => {
    if (!/[^\0-~]/.test(word)) return 0;
    if (!/[\p{L}\p{M}]/u.test(word) || word === "µ") return TECHNICAL.test(word) ? 2 : /[«»№“”]/.test(word) ? 0 : -3;
    if (!isOwn.test(word)) return word.length === 1 ? 0 : -2 * word.replace(/[a-z]/gi, "").length;
    const weight = /^.\P{Lu}*$/u.test(word) ? 1 : word === word.toUpperCase() || word.length <= 3 ? 0.85 : -1;
    return weight * sum([...word.toLowerCase()].map((letter) => (frequent.includes(letter) ? 1.4 : 0.1)));
  };
  return (text) => sum((text.match(/[\p{L}\p{M}]+|[^\0-~]/gu) ?? []).map(scoreOf));
}

const cyrillic = alphabet("Cyrillic", "оеаинтсрвлкмдпуяыіьч");
const western = latin(/[àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ]/i);

/** Of two that score alike, the earlier is taken. */
const CODE_PAGES: Record<string, (text: string) => number> = {
  "Windows-1252": (text) => western(text) + 0.5,
  "EUC-KR": (text) => eastAsian((character) => KOREAN.test(character))(text) * 1.1,
  GB18030: eastAsian(within("GB18030", 0xb0, 0xd7, 0xa1)),
  Shift_JIS: eastAsian(within("Shift_JIS", 0x82, 0x98)),
  Big5: eastAsian(within("Big5", 0xa4, 0xc6)),
  "EUC-JP": eastAsian(within("EUC-JP", 0xa4, 0xcf)),
  "Windows-1251": cyrillic,
  "KOI8-R": cyrillic,
  CP866: cyrillic,
  "Windows-1250": latin(/[áäąčćďéęěíłńňóöőřśšşťţúüůűýźżžăâî]/i),
  "Windows-1254": latin(/[çğıİöşü]/i),
  "Windows-1257": latin(/[āąčēėęģīįķļņšūųžõäöü]/i),
  "Windows-1253": alphabet("Greek", "αοιετσνηυρπκμλςάέίόή"),
  "Windows-1255": alphabet("Hebrew", "יוהמלארתבשנעחםן"),
  "Windows-1256": alphabet("Arabic", "اليمونرتبةعد"),
  "Windows-874": alphabet("Thai", "านรอกเงมยลวดทสตะั่้ีิ"),
};

/** A page that the file `declared` is believed. */
export function codePageOf(sample: Buffer, knownWords: WordCounter, declared = ""): string {
  // As in a browser, these names stand for Windows' own page.
  if (/^(?:iso-?8859-1|latin-?1)$/i.test(declared)) return "Windows-1252";
  if (!/ascii/i.test(declared) && iconv.encodingExists(declared)) return declared;
  const guesses = chardet.analyse(sample);
  const scored = Object.entries(CODE_PAGES).map(([name, likelihood]) => {
    const text = iconv.decode(sample, name);
    const confidence = guesses.find((guess) => guess.name.toLowerCase() === name.toLowerCase())?.confidence ?? 0;
    return { name, score: likelihood(text) + 8 * knownWords(text) + confidence / 100 };
  });
  return scored.reduce((best, next) => (next.score > best.score ? next : best)).name;
}
