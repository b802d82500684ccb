// Works out the arithmetic that a lab has written down.
import { NUMERAL_PATTERN, readNumeral } from "./numeral.ts";
import { UNIT_PATTERN } from "./units.ts";

export interface Worked {
  value: number;
  /** How far the rounding of its operands may have moved it. */
  slack: number;
  /** It is a sum of terms. */
  isSum: boolean;
}

const TOKEN = new RegExp(
  ` *(?:(${NUMERAL_PATTERN})|(sqrt|√|log ?10|log|lg|π|pi|[-+×x*·/÷^()[\\]{}])|${UNIT_PATTERN})`,
  "y",
);
const LONGEST = 80;
const FUNCTIONS: Record<string, (value: number) => number> = { s: Math.sqrt, "√": Math.sqrt, l: Math.log10 };

type Token = string | { value: number; step: number };

function tokensOf(text: string): Token[] | undefined {
  const tokens: Token[] = [];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length && tokens.length < LONGEST; ) {
    const match = TOKEN.exec(text);
    if (!match) return undefined;
    const [, digits, sign] = match;
    const token = digits
      ? readNumeral(digits, ".")
      : sign === "π" || sign === "pi"
        ? { value: Math.PI, step: 0 }
        : sign?.[0];
    if (token) tokens.push(token);
  }
  return tokens.length < LONGEST ? tokens : undefined;
}

/** NaN where the tokens are no expression. */
function calculate(tokens: Token[]): { value: number; isSum: boolean } {
  let at = 0;
  const take = (signs: string) =>
    typeof tokens[at] === "string" && signs.includes(tokens[at] as string) ? (tokens[at++] as string) : undefined;
  const factor = (): number => {
    const token = tokens[at];
    if (take("-+")) return token === "-" ? -factor() : factor();
    if (take("s√l")) return FUNCTIONS[token as string]?.(factor()) ?? Number.NaN;
    let value = Number.NaN;
    if (take("([{")) {
      value = sum().value;
      if (!take(")]}")) return Number.NaN;
    } else if (typeof token === "object") value = (tokens[at++] as typeof token).value;
    else at = tokens.length + 1;
    return take("^") ? value ** factor() : value;
  };
  const product = (): number => {
    let value = factor();
    while (at < tokens.length && !(typeof tokens[at] === "string" && "+-)]}".includes(tokens[at] as string)))
      value = "/÷".includes(take("/÷×x*·") ?? "×") ? value / factor() : value * factor();
    return value;
  };
  const sum = () => {
    const result = { value: product(), isSum: false };
    for (let sign = take("+-"); sign; sign = take("+-"))
      Object.assign(result, { value: result.value + (sign === "-" ? -1 : 1) * product(), isSum: true });
    return result;
  };
  const result = sum();
  return at === tokens.length ? result : { value: Number.NaN, isSum: false };
}

/** The value of folded text that has only numbers, units and operators, and at least one operator. Units are passed over. */
export function workOut(text: string): Worked | undefined {
  const tokens = tokensOf(text.trim());
  if (!tokens?.slice(1).some((token) => typeof token === "string" && !"([{}])".includes(token))) return undefined;
  const { value, isSum } = calculate(tokens);
  if (!Number.isFinite(value)) return undefined;
  let slack = 0;
  for (const [i, token] of tokens.entries()) {
    if (typeof token === "object" && token.step < 1)
      slack +=
        Math.abs(calculate(tokens.with(i, { ...token, value: token.value + token.step / 2 })).value - value) || 0;
  }
  return { value, slack, isSum };
}
