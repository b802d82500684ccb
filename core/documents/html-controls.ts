// What an element of HTML shows that is not among its text.
import type { DefaultTreeAdapterTypes as Dom } from "parse5";
import type { Extra } from "./book.ts";
import { embeddedObject } from "./embedded.ts";
import { attribute } from "./legacy/html-looks.ts";

const has = ({ attrs }: Dom.Element, wanted: string) => attrs.some(({ name }) => name === wanted);

const optionsIn = ({ childNodes }: Dom.Element): Dom.Element[] =>
  childNodes.flatMap((node) => (!("tagName" in node) ? [] : node.tagName === "option" ? node : optionsIn(node)));

/** Of a form's field, what was typed, ticked or chosen. */
export function enteredIn(element: Dom.Element): string | undefined {
  if (element.tagName === "select") {
    const options = optionsIn(element);
    const chosen = options.find((option) => has(option, "selected")) ?? options[0];
    return chosen?.childNodes.map((node) => ("value" in node ? node.value.trim() : "")).join("") ?? "";
  }
  if (element.tagName !== "input") return undefined;
  const type = attribute(element, "type").toLowerCase();
  if (type === "checkbox" || type === "radio") return has(element, "checked") ? "☒" : "☐";
  return /^(?:hidden|password|submit|reset|button|image)$/.test(type) ? "" : attribute(element, "value");
}

/** Another file that a browser shows in the element's place. */
export function embeddedBy(element: Dom.Element): Extra | undefined {
  const shows =
    /^(?:i?frame|object|embed)$/.test(element.tagName) && ["src", "data", "srcdoc"].some((name) => has(element, name));
  return shows ? embeddedObject() : undefined;
}
