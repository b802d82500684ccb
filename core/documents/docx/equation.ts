// An equation of Word's (OMML), written on one line.
import { lowered, raised } from "../layout/characters.ts";
import { fraction, operand } from "../layout/typed.ts";
import { child, type Element, settingOf, switchOf } from "./tree.ts";

export function equationOf(element: Element | undefined): string {
  if (!element) return "";
  const part = (name: string) => equationOf(child(element, name));
  const setting = (name: string) => settingOf(child(element, `${element.name}Pr`), name);
  const parts = () => element.children.filter(({ name }) => !name.endsWith("Pr")).map(equationOf);
  switch (element.name) {
    case "t":
      return element.text;
    case "r":
      return element.children.some((one) => switchOf(one, "vanish")) ? "" : parts().join("");
    case "f":
      return ` ${fraction(part("num"), part("den"))} `;
    case "rad":
      return `${raised(part("deg"))}√${operand(part("e"))} `;
    case "sSup":
    case "sSub":
    case "sSubSup": {
      const base = part("e");
      return base + lowered(part("sub"), base) + raised(part("sup"));
    }
    case "d":
      return `${setting("begChr") ?? "("}${parts().join(setting("sepChr") ?? "|")}${setting("endChr") ?? ")"}`;
    case "nary":
      return `${setting("chr") ?? "∫"} ${part("e")}`;
    case "func":
      return ` ${part("fName")}${operand(part("e")).replace(/^(?!\()/, " ")}`;
    case "eqArr":
    case "m":
    case "oMathPara":
      return parts().join("\n");
    case "mr":
      return parts().join("\t");
    default:
      return parts().join("");
  }
}
