// The labels under which a file says whose it is, and the values that each may have.
import { compiledOnce } from "../../quantities/compiled.ts";
import { fold, saysNothing } from "../../quantities/fold.ts";
import { remembered } from "../remembered.ts";

export interface Identity {
  name?: string;
  model?: string;
  fccId?: string;
  /** The ISED certification number. */
  ic?: string;
  reportNumber?: string;
}

type Field = keyof Identity;
export type Pair = [label: string, value: string];

export const LONGEST_LABEL = 50;
const LONGEST_VALUE = 160;

const NUMBER = "(?:no|nr|num|number|#|id|ref(?:erence)?(?: no)?)";
const PRODUCT = "(?:product|device|equipment|eut|dut|sample|apparatus|(?:test )?(?:item|object))";

/** Each is a whole label, so that "Antenna model" and "Contains FCC ID" are none. */
const SPELLINGS: Record<Field, string[]> = {
  name: [
    `(?:host |end )?(?!item$)${PRODUCT}(?: (?:marketing )?name| description| designation| type)?|marketing name|pmn`,
    `(?:name|type|description|kind|identification) of (?:the )?${PRODUCT}|(?:${PRODUCT}|unit) under (?:test|evaluation|assessment)`,
    "produkt(?:name|bezeichnung)?|ger[aä]t|pr[uü]f(?:ling|gegenstand)|(?:nom du )?produit|producto|prodotto|oggetto|изделие",
    "(?:产品|產品|样品|樣品|设备)(?:名称|名稱)?|製品名?|제품명?",
  ],
  model: [
    `(?:(?:host|main|basic|tested|test|${PRODUCT}) )?model(?:s|\\(s\\))?(?: name| ${NUMBER}s?| tested| designation| and/or type reference)?(?: of (?:the )?${PRODUCT})?`,
    "m/n|hvin|type (?:designation|reference)|modell|typbezeichnung|mod[eè]le|modell?o|модель|(?:产品|產品)?(?:型号|型號)|型番|型名|모델명?",
  ],
  fccId: [`(?:(?:host|${PRODUCT}) )?fcc[ -]?(?:id|identifier)(?: ${NUMBER})?`],
  ic: [
    `(?:(?:host|canada) )?(?:ic|ised|industry canada)(?: cert(?:ification)?)?(?: ${NUMBER})?|certification ${NUMBER}`,
  ],
  reportNumber: [
    `(?:test )?(?:report|document)(?: ${NUMBER})?|registration number`,
    "(?:pr[uü]f)?berichts?[ -]?(?:nr|nummer)|(?:n[°o] (?:de |du )?)?rapport(?: n[°o])?|informe n[°o]|报告编号|報告編號|報告書番号|성적서 ?번호",
  ],
};
/** A label may stand twice, in two languages. */
const LABELS = Object.entries(SPELLINGS).map(
  ([field, all]) => [field as Field, compiledOnce(new RegExp(`^(?=.)(?:(?:${all.join("|")})(?: |$))*$`))] as const,
);

const fieldNamed = remembered((label): Field | false => {
  const plain = fold(label)
    .replace(/^(?:[-•]|\d[\d.]*) |\((?:eut|dut|pmn|hvin|\*)\)|[.:*…]/g, "")
    .trim();
  return LABELS.find(([, pattern]) => pattern().test(plain))?.[0] ?? false;
});

/** "Brand / Model" has two parts. */
const partsOf = (label: string) => (fieldNamed(label) ? [label] : label.split("/"));

const mayBeLabel = (text: string) => text.length <= LONGEST_LABEL && /[^-\d. ]/.test(text);

export const namesField = (label: string): boolean => mayBeLabel(label) && partsOf(label).some(fieldNamed);

/** A grantee's code has three characters, or five if it begins with 2. */
const FCC_ID = /^(?:[A-Z][A-Z\d]{2}|2[A-Z\d]{4})(?: ?- ?)?[A-Z\d][A-Z\d-]{0,13}(?![\w-])/;
const IC = /^\d{3,6}[A-Z]? ?- ?[A-Z\d][A-Z\d-]{0,13}(?![\w-])/;
const UNSTATED =
  /^(?:[^\p{L}\d]*|tb[adc]|name|number|description|pending|unknown|not (?:stated|assigned|provided).*|(?:see|refer to|same as) .*)$/iu;
/** Where a remark or the next sentence begins. */
const AFTER_NAME = /(?<=[\p{Ll}\d]{2}|\d)\.(?: |$)|,? \(?(?:model|type):? (?=\S*\d)/iu;
const AFTER_MODEL = /(?<=\d)\.(?: |$)| \((?=[a-z]+ )|(?<=\d\S*) (?=[a-z]+ [a-z]+ )/;
const AFTER_REPORT = /[,;] | (?:page|date|issued)\b/i;

const numberIn = (pattern: RegExp) => (text: string) =>
  pattern.exec(text.replace(/[‐-―−]/g, "-"))?.[0].replaceAll(" ", "");
const upTo = (end: RegExp, text: string) => text.split(end).find((part, i) => i === 0 && part.length <= LONGEST_VALUE);

const VALUES: Record<Field, (text: string) => string | undefined> = {
  name: (text) => upTo(AFTER_NAME, text),
  model: (text) => upTo(AFTER_MODEL, text),
  fccId: numberIn(FCC_ID),
  ic: numberIn(IC),
  reportNumber: (text) => (/\d/.test(text) ? upTo(AFTER_REPORT, text) : undefined),
};

function valueIn(field: Field, cell: string): string | undefined {
  const text = cell
    .slice(0, 2 * LONGEST_VALUE)
    .replace(/\s+/g, " ")
    .replace(/^[ :：]+|[ ,;]+$/g, "");
  return saysNothing(text) || UNSTATED.test(text) ? undefined : VALUES[field](text);
}

/** Each part of a label has its part of the value; or one value goes with the first part that is known. */
function fieldsOf([label, value]: Pair): [Field | false, string][] {
  if (!mayBeLabel(label)) return [];
  const [fields, values] = [partsOf(label).map(fieldNamed), value.split(" / ")];
  return fields.length === values.length
    ? fields.map((field, i) => [field, values[i] as string])
    : [[fields.find(Boolean) ?? false, value]];
}

/** Of each field, the first value. */
export function identityFrom(pairs: readonly Pair[]): Identity {
  const identity: Identity = {};
  for (const [field, cell] of pairs.flatMap(fieldsOf)) {
    const value = field && !identity[field] && valueIn(field, cell);
    if (field && value) identity[field] = value;
  }
  return identity;
}
