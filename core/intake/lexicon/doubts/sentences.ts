// Cuts a line into sentences, less the words that are not about the product.
import { plainly } from "../../../quantities/mentions.ts";
import { words } from "../pattern.ts";

const ENDS =
  /(?<=[.!])(?<!\b(?:max|min|incl|approx|[nN]o|ant|freq|avg|[a-z]\.[a-z])\.) (?=[\p{Lu}("“*])|(?<=[。！；])|(?<=;) |\n(?=\p{Lu})/u;
/** A run of words without an end is read in pieces, which bounds the work of a pattern. */
const PIECES = /.{1,1000}(?=\s|$)|.{1,1000}/gs;
const [EMPTY, TICKED] = ["[☐□◻○◯❏⬜]|\\[ ?\\]|\\( \\)", "[☒☑■▣◼●◉✓✔√⊠]|\\[[x✓✔]\\]|\\(x\\)"];
/** A PDF's symbol font gives its boxes as letters. */
const LETTER_BOXES = /(?<![^\s,])[ox] (?=portable|mobile|fixed)/g;
const BOX = new RegExp(`(${EMPTY}|${TICKED})`);
const IS_EMPTY = new RegExp(`^(?:${EMPTY})$`);

const COMPANY = /(?:\b\p{Lu}[\w.&-]*,? |\([A-Z.]+\) ){1,6}(?:Ltd|GmbH|Inc|LLC)\b/gu;
/** Words that only look like those of a doubt. */
const LOOKALIKES = words(
  [
    "carr(?:y|ies|ied|ying) (?:out|over|forward|on(?! (?:the|a|an|one's|their|his|her) )|(?:\\S+ ){0,3}(?:labels?|mark(?:ing)?s?|logos?|ids?|numbers?|data|traffic|signals?|warrant\\w+|warnings?|cautions?|statements?|notices?|current|signatures?|antennas?|modules?|audio|video))",
    "(?:portable|hand-?held|pocket) (?:\\w+ ){0,2}(?:analy[sz]er|spectrum|\\w*meter|probe|computer|pc|document|generator|\\w*scope|programmer|tester)s?",
    "(?:from|with|via|by|to|using) (?:an?|the|their|any) (?:user's )?(?:portable|hand-?held|wearable) (?:\\w*phone|tablet|remote|controller|terminal|reader)s?",
    "(?:certification|accreditation|assessment|notified|approved) body|body of (?:the|this) (?:report|document)|head (?:office|of \\w+)|on the other hand|wear and tear|worn[ -]out|conveyor belts?",
    "(?:usb|power|mains|ethernet|lan|poe|hdmi|serial|data|charging|dc|ac|supply|signal|audio|i/o)(?:-c)? (?:cable|lead|cord)s?|(?:pole|mast|mounting|earth|ground(?:ing)?|steel) straps?",
    "(?:from|with|to) (?:an? |the )?(?:bluetooth )?(?:wearables?|headsets?(?: or handsets?)?|handsets?)(?! (?:use|operation))|(?:carrying|shipping|transport) (?:case|box)|(?:cardboard|paper) sleeves?|sleeve(?=, -?\\d| dipole| antenna)|(?:conformal|powder) coat|belt drive|rubber feet|(?:display|front|rear) face|face ?plate",
    "(?:battery|card|film|label) is (?:removable|replaceable)|removable (?:battery|card)|remove the (?:\\w+ )?(?:battery|card|film|label)|charging (?:cradle|case)|wall (?:bracket|mount)",
    "(?:calculated|computed|compliance|safe|mpe) (?:\\w+ )?(?:distance|separation)s?|(?:led|display|receiver|indicator) (?:\\w+ )?(?:always on|continuously)|data stream|tissue is simulated",
    "teach pendant|guard bands?|home (?:page|hub|automation)|smart home|access points?|(?:esd|anti-?static) (?:wrist )?straps?|continuous operation|time of (?:the )?test|head (?:tissue|phantom|liquid)",
    "(?:date of|proof of|from|after) purchase|together with|read together|taken together|public(?:ly)? (?:notice|record|domain|available|inspection)|made public",
  ],
  "g",
);

/** A box stands before its words, unless the line ends in one. */
function withoutUnticked(text: string): string {
  const parts = text.replace(LETTER_BOXES, (box) => (box === "o " ? "☐" : "☒")).split(BOX);
  const boxAt = /\p{L}/u.test(parts.at(-1) ?? "") ? -1 : 1;
  return parts.filter((_, i) => i % 2 === 0 && !IS_EMPTY.test(parts[i + boxAt] ?? "")).join(" ");
}

export interface Sentence {
  text: string;
  folded: string;
}

export const sentencesIn = (line: string): Sentence[] =>
  line
    .replace(/\s+/g, (gap) => (gap.includes("\n") ? "\n" : " "))
    .split(ENDS)
    .flatMap((text) => text.match(PIECES) ?? [])
    .map((text) => ({
      text,
      folded: withoutUnticked(plainly(text.replace(COMPANY, "~")))
        .replace(LOOKALIKES, "~")
        .replace(/ +/g, " ")
        .trim()
        .replace(/[.;。]$/, ""),
    }));
