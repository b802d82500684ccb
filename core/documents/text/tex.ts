// A formula in TeX, as converters put it into Markdown, written on one line.
import { lowered, raised } from "../layout/characters.ts";
import { fraction, operand } from "../layout/typed.ts";

const SIGNS = new Map(
  "le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ lt < gt > ne ≠ neq ≠ approx ≈ sim ~ pm ± mp ∓ times × cdot · ast * div ÷ pi π mu µ lambda λ eta η theta θ phi φ rho ρ sigma σ alpha α beta β gamma γ delta δ Delta Δ Omega Ω Sigma Σ sum ∑ infty ∞ circ ° degree ° to → rightarrow → Rightarrow ⇒ dots … ldots … cdots …"
    .match(/\S+ \S+/g)
    ?.map((pair) => pair.split(" ") as [string, string]),
);
const LOOKS =
  /^(?:text\w*|math\w+|operatorname|mbox|boldsymbol|left|right|[bB]igg?[lr]?|displaystyle|rm|bf|it|limits|overline|bar|hat|!)$/;
const DEEPEST = 32;

export function texAsText(source: string): string {
  const tokens = (source.match(/\\[a-zA-Z]+|\\.|\s+|./gsu) ?? []).reverse();
  const group = (depth: number): string => {
    let text = "";
    while (tokens.length > 0 && tokens.at(-1) !== "}") text += next(depth, text);
    tokens.pop();
    return text;
  };
  const next = (depth: number, before = ""): string => {
    const token = tokens.pop() ?? "";
    if (depth > DEEPEST) return token;
    const argument = () => {
      if (tokens.at(-1)?.trim() === "") tokens.pop();
      return next(depth + 1);
    };
    if (token === "{") return group(depth + 1);
    if (token === "^") return raised(argument());
    if (token === "_") return lowered(argument(), before);
    if (!token.startsWith("\\")) return token === "&" ? "" : /^[~\s]/.test(token) ? " " : token;
    const name = token.slice(1);
    if (/^[dt]?frac$/.test(name))
      return `${/\d$/.test(before) ? " " : ""}${fraction(argument(), argument())}${/^\w/.test(tokens.at(-1) ?? "") ? " " : ""}`;
    if (name === "sqrt") return `√${operand(argument())}`;
    if (name === "begin" || name === "end") return argument() && "";
    if (name === "\\") return "\n";
    if (name === "mu" && tokens.at(-1) === " ") tokens.pop();
    return SIGNS.get(name) ?? (LOOKS.test(name) ? "" : /^(?:[,;: ]|q?quad)$/.test(name) ? " " : name);
  };
  let text = "";
  while (tokens.length > 0) text += group(0);
  return text.replace(/ {2,}/g, " ").trim();
}
