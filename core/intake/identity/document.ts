// What a document says of its product: under labels, and failing those in its sentences and its title.
import type { Contents } from "../../documents/index.ts";
import { type TextLine, textLinesOf } from "../text-lines.ts";
import { type Identity, identityFrom, LONGEST_LABEL, type Pair } from "./fields.ts";
import { CONTAINED, LONGEST_LINE, pairsIn } from "./labelled.ts";

const [MOST_LINES, COVER_LINES, TITLE_LINES] = [200, 20, 5];

/** The lines below such a title are about something else than the product. */
const OTHER_THING =
  /(?:support\w*|auxiliary|ancillary|test|measur\w+) (?:equipment|units?|devices?|instruments?)|test (?:facilit|site|firm)|accreditation|peripherals|accessories|^[\d. ]*(?:(?:integrated|built-in|embedded|certified|approved|radio|rf) )*(?:modules?|antennas?|adapters?|battery)(?: (?:information|details|data|description|used))?:?$/i;
const OF_THE_LAB = /laborator|test (?:site|firm)|accredit|regist/i;
const IN_PROSE =
  /\b(FCC ID|IC|(?<![Aa]ntenna )(?:[Mm]odel|MODEL|, type)(?=:? (?:\w+-)?[A-Z-]*\d))[: ]+([A-Z\d][\w-]*)/g;
/** "RF exposure report for the Lark doorbell" */
const TITLE = /\b(?:exposure|mpe|sar|emf|health)\b.*?(?:[:,]| [-–—]| for(?: the)?) (.{2,60})$/i;
const NO_NAME =
  /\b(?:fcc|ised|kdb|rss|cfr|en|iec|canada|europe|part|section|exposure|mpe|sar|report|evaluation|calculation|exhibit|limits?|results?|general|portable|mobile|devices|issue|rev|page|summary|file)\b/i;

const textOf = ({ cells }: TextLine) => cells.join(" ").slice(0, LONGEST_LINE);

function ownLines(lines: readonly TextLine[]): TextLine[] {
  let isOwn = true;
  return lines.filter((line) => {
    const [filled, text] = [line.cells.filter(Boolean).length, textOf(line).trim()];
    const mayBeTitle = filled === 1 && text.length <= LONGEST_LABEL && !/[:：]./.test(text);
    if (line.heading || (mayBeTitle && isOwn)) isOwn = !OTHER_THING.test(text) || /under test/i.test(text);
    return isOwn && filled > 0;
  });
}

/** "The Lark doorbell (FCC ID: 2ZZQQ-L1) …", up to where the words turn to what it contains. */
function pairsInProse(text: string): Pair[] {
  const [own = ""] = text.split(CONTAINED);
  if (OF_THE_LAB.test(own)) return [];
  return [...own.matchAll(IN_PROSE)].map(([, label = "", value = ""]) => [label.replace(", type", "model"), value]);
}

/** The word that is the product's code in its FCC ID or IC number. */
function modelIn(texts: readonly string[], { fccId, ic }: Identity): string | undefined {
  const plain = (word = "") => word.replaceAll("-", "");
  const code = plain(fccId ? fccId.slice(fccId.startsWith("2") ? 5 : 3) : ic?.slice(ic.indexOf("-")));
  return /\d/.test(code)
    ? texts.flatMap((text) => text.split(/[^\w-]/)).find((word) => plain(word) === code)
    : undefined;
}

/** What the title is for, or a few words of the cover that begin or end with the model. */
function nameIn(cover: readonly TextLine[], model: string | undefined): string | undefined {
  const title = cover.find(({ heading }) => heading) ?? cover[0];
  const withModel = cover
    .flatMap(({ cells }) => cells.flatMap((cell) => cell.slice(0, LONGEST_LINE).split(/[,|·(] ?|FCC ID/)))
    .map((words) => words.trim())
    .filter((words) => model && words.includes(" ") && (words.startsWith(model) || words.endsWith(model)))
    .filter((words) => words.split(" ").length <= 6 && !/[:.]|\b(?:the|our|model|type)\b/i.test(words));
  return [title && TITLE.exec(textOf(title))?.[1], ...withModel].find((name) => name && !NO_NAME.test(name));
}

export function identityOfDocument({ pieces, extras }: Contents): Identity {
  const body = ownLines(textLinesOf(pieces.slice(0, MOST_LINES)).slice(0, MOST_LINES));
  const heads = new Set(extras.slice(0, MOST_LINES).flatMap(({ text, isText }) => (isText && text) || []));
  const running = [...heads].map((text): TextLine => ({ cells: text.split("\t"), from: "paragraph" }));
  const prose = [...body.filter(({ from }) => from === "paragraph"), ...running].map(textOf);
  const identity = identityFrom([
    ...body.flatMap((line, i) => pairsIn(line, body[i + 1])),
    ...running.flatMap((line) => pairsIn(line)),
    ...prose.flatMap(pairsInProse),
  ]);
  const model = identity.model ?? modelIn(body.slice(0, COVER_LINES).map(textOf), identity);
  const name = identity.name ?? nameIn(body.slice(0, TITLE_LINES), model);
  return { ...(name && { name }), ...(model && { model }), ...identity };
}
