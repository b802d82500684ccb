// Whether a sentence denies what some of its words name. A denial reaches to the end of its clause.
import { words } from "../pattern.ts";

/** Two denials, or one that denies nothing. */
const NO_DENIAL = words(
  [
    "(?:not|never|n't|nothing|no|cannot)(?: \\w+){0,5} (?:prevent|prohibit|forbid|stop|preclud|exclud|rul(?:es?|ed) out|warn|discourag|bar(?:s|red)|block)\\w*(?: against)?",
    "not (?:only|just|unusual|uncommon|always|limited|restricted|confined)|no (?:tools?|licen[cs]e|restrictions?|limits?)|no(?=\\.? ?\\d)|不仅|不锈钢",
  ],
  "g",
);
const SUBJECTS = "the|it|its|they|this|these|we|some|many|most|users?|people|staff|customers?|operators?";
const CLAUSES = new RegExp(
  [
    " (?:but|however|although|though|whereas|yet|so|because|since(?! been| the| then)|except|unless|instead|aber|sondern|mais|pero|sino|maar) ",
    `(?:,|:| and| -) (?=(?:${SUBJECTS}|is|are|can|may|will|has|comes|which) )`,
    ", and (?!an? )|(?<=^(?:when|if|with|where|as|since|because|although|while) [^,]{1,120}), |但|，",
  ].join("|"),
);
const BEFORE = words(
  "not|no|never|neither|nor|none|nothing|nobody|cannot|\\w+n't|unable|impossible|avoid\\w*|(?:prevent|prohibit|forbid|exclud|preclud)\\w*|rules? out|rather than|unlike",
);
const RIGHT_BEFORE = words("(?:without(?: an?y?| the)?|non|(?:away|cm|\\d{3} ?mm) from(?: \\w+){0,3})[ -]?$");
const AFTER = words([
  "(?:not|never|n't|cannot)(?: be)? (?:\\w+ly )?(?:supplied|provided|included|offered|sold|available|intended|foreseen|permitted|allowed|recommended|supported|possible|applicable|considered|apply|approved|authori[sz]ed|used|enabled|occur|arise|exist|happen|present|admitted)",
  "(?:is|are|remains?) (?:\\w+ly )?(?:prohibited|forbidden|excluded|impossible|prevented|precluded|ruled out|disabled|blocked|locked out|barred|kept (?:out|away|outside|clear))",
  "(?:ha(?:s|ve) no|cannot|can't) (?:access|enter|reach|approach|buy)|^[^.]{0,40}[:,?=] ?(?:none|(?:no|n/?a|false|-+)(?=$|[,.]))",
]);
/** In these languages a denial may stand on either side. */
const ANYWHERE = words(
  "nicht|kein\\w*|nie(?:mals)?|verboten|pas|aucune?|jamais|interdite?|nunca|ning[uú]n\\w*|prohibid[oa]|non(?![ -](?:contr|[a-z]+ing))(?= [eè]| deve| pu[oò]| viene)|vietato|niet|geen|nooit|não|inte|(?<![а-я])не(?![а-я])|нельзя|запрещ|不(?!同|间断)|无法|無法|禁止|勿|ない|ません|않|금지|없",
);

/** Whether a folded sentence has the pattern in a clause that does not deny it. */
export function isAffirmed(sentence: string, pattern: RegExp): boolean {
  return sentence
    .replace(NO_DENIAL, "~")
    .split(CLAUSES)
    .some((clause) => {
      const found = pattern.exec(clause);
      if (!found || ANYWHERE.test(clause)) return false;
      const end = found.index + found[0].length;
      return !(
        BEFORE.test(clause.slice(0, end)) ||
        RIGHT_BEFORE.test(clause.slice(0, found.index)) ||
        AFTER.test(clause.slice(end))
      );
    });
}
