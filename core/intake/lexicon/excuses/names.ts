// Numbers that are part of a name or an address, and only look like figures.
import { words } from "../pattern.ts";
import { namesRadio, scopeIn } from "../scope.ts";
import { tagsIn } from "../vocabulary.ts";
import type { Excuse, FigureInContext } from "./excuse.ts";
import { calls } from "./guard.ts";

/** A bare W is the only unit that names and addresses often end in. */
const endsInW = ({ unit, values }: FigureInContext) => unit?.symbol === "W" && values.every(Number.isInteger);

/** These speak of a model, and not of its power. */
const OF_MODELS = words("versions?|variants?|editions?", "g");
const isCalledPower = (figure: FigureInContext) =>
  calls(figure, `${figure.before} ${figure.plain} ${figure.after}`.replace(OF_MODELS, " "));

const CODE = /(?<![a-z\d])([a-z]{1,4}\d*|[a-z]+\d+[a-z\d]*)-\d/;
const PREFIXES = /^(?:sub|half|full|over|near|a|to|at|up|of|is|pwr|out)$/;

const isPowerWord = (code: string) => [...tagsIn(code)].some((tag) => tag !== "duty" && tag !== "frequency");

export const MODEL_NAME: Excuse = {
  id: "model-name",
  why: "part of a model's name",
  match(figure) {
    if (figure.setting !== "sentence" || !endsInW(figure)) return undefined;
    const code = CODE.exec(`${figure.before.split(" ").at(-1)}${figure.text}`)?.[1];
    const isWord = !code || PREFIXES.test(code) || isPowerWord(code) || namesRadio(scopeIn(code));
    return isWord || isCalledPower(figure) ? undefined : code;
  },
  examples: ["The white version is the TR-50W."],
  never: ["The high-power version is the TR-5W.", "Also fitted: BT-1W.", "It is a sub-2W design."],
};

const NUMBERED = "model|sample|serial|part|order|project|job|lot|batch|type|report";
const NUMBER_OF = `(?:(?:${NUMBERED}) ?(?:no|nr|number|name|id|code|ref|#)s?|[sp]/n|(?:series|additional|other|family) models?)`;
const IS_LABEL = new RegExp(`^(?:[a-z]+ )?${NUMBER_OF}\\.?$`);
const LEADS = new RegExp(`\\b${NUMBER_OF}[ .:]*$`);

export const SERIAL_NUMBER: Excuse = {
  id: "serial-number",
  why: "the number of a model or a sample",
  match(figure) {
    const { setting, unit, plain, before } = figure;
    if (unit && !endsInW(figure)) return undefined;
    const name = setting === "label" ? IS_LABEL.exec(plain) : LEADS.exec(before);
    return name && !isCalledPower(figure) ? name[0].trim() : undefined;
  },
  examples: ["Sample No.: 2407-118W", "Sample number 12W arrived on Monday."],
  never: ["Sample 2: 5 W", "Sample No.,30 dBm"],
};

const STREETS = "street|st|road|rd|avenue|ave|boulevard|blvd|drive|dr|lane|parkway|pkwy|highway|hwy|way|court|place";
const STREET_NAME = "(?:(?!(?:the|an?|to|in|on|at|for|of|along|per|two|each|is|rf|tx) )[a-z\\d]+ ){1,3}";
const STREET = new RegExp(`(?<=^|[,:;] |\\b(?:at|no\\.?) )(\\d+) w\\.? ${STREET_NAME}(?:${STREETS})(?=$|[.,;])`, "g");
const ROOM = /\b(?:suite|room|building|floor) $|^(?:[a-z']+ )?address:? $/;

export const ADDRESS: Excuse = {
  id: "address",
  why: "part of an address",
  match(figure) {
    const { setting, unit, plain, before, line = "", values } = figure;
    if (setting === "label") return unit ? undefined : /^(?:[a-z']+ )?address$/.exec(plain)?.[0];
    if (!endsInW(figure)) return undefined;
    const isOnly = line.split(`${values[0]} w`).length === 2;
    const street = isOnly ? [...line.matchAll(STREET)].find(([, number]) => Number(number) === values[0]) : undefined;
    return street?.[0] ?? (isCalledPower(figure) ? undefined : ROOM.exec(before)?.[0].trim());
  },
  examples: ['"Laboratory: 450 W Canal Street, Unit 7"', '"12 Harbour Road, Suite 300W"'],
  never: ["It gives 5 W along the road.", "It runs at 5 W RF drive."],
};
