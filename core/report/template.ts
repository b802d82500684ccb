// A blank sheet for labs that have none.
import type { Writable } from "node:stream";
import type { DataValidation, Worksheet } from "exceljs";
import { columnLetters } from "../documents/index.ts";
import { box, headingRow, type Page } from "./xlsx/page.ts";
import { writePages } from "./xlsx/patcher.ts";

const FILLABLE_ROWS = 2000;

interface TemplateColumn {
  heading: string;
  help: string;
  example: (string | number | undefined)[];
  choices?: string[];
}

const COLUMNS: TemplateColumn[] = [
  {
    heading: "Product",
    help: "The model. A blank takes the one above. One sheet may hold many products.",
    example: ["Example", "Example", "Example"],
  },
  {
    heading: "Radio",
    help: "Rows of one radio are alternatives; different radios may add up. A blank takes the one above.",
    example: ["BT", "WLAN", "NFC"],
  },
  { heading: "Mode", help: "Any label. A blank takes the one above.", example: ["BLE 1M", "802.11n", "ASK"] },
  {
    heading: "Frequency (MHz)",
    help: "Required. One channel, or a range such as 2402-2480.",
    example: ["2402-2480", 2437, 13.56],
  },
  {
    heading: "Conducted power (dBm)",
    help: "The highest average power at the antenna port. Required, unless an EIRP or a field strength is given.",
    example: [2, 8.5],
  },
  {
    heading: "Tune-up tolerance (dB)",
    help: "How far production units may lie above that power. Blank: 0.",
    example: [1, 1, 0],
  },
  {
    heading: "Duty cycle",
    help: "The share of time on air, as 25% or 0.25. Blank: 100%.",
    example: ["100%", "50%", "100%"],
  },
  {
    heading: "Antenna gain (dBi)",
    help: "The peak gain. Needed from 200 mm, and under most rules but fcc-d01.",
    example: [0.5, 0.5],
  },
  { heading: "Cable loss (dB)", help: "Between the port and the antenna. Blank: 0.", example: [] },
  { heading: "EIRP (dBm)", help: "The radiated power, where there is no antenna port.", example: [] },
  {
    heading: "Field strength (dBµV/m)",
    help: "In place of a power. It needs its measuring distance.",
    example: [undefined, undefined, 60],
  },
  {
    heading: "Measuring distance (m)",
    help: "Where the field strength was measured.",
    example: [undefined, undefined, 3],
  },
  {
    heading: "Distance (mm)",
    help: "The least separation from the body. Blank: judged at 5 mm.",
    example: [15, 15, 15],
  },
  {
    heading: "Exposure",
    help: "Head and body use the 1-g limit; hands, wrists, feet and ankles are extremity. Blank: body.",
    example: ["body", "body", "body"],
    choices: ["head", "body", "extremity"],
  },
  {
    heading: "Population",
    help: "Blank: general.",
    example: ["general", "general", "general"],
    choices: ["general", "occupational"],
  },
  {
    heading: "Simultaneous group",
    help: "Radios with the same name here transmit together. Several: A, B. Never with another: no.",
    example: ["A", "A", "no"],
  },
  {
    heading: "Measured SAR (W/kg)",
    help: "Where SAR was measured at the power of this row. It is scaled by the tolerance.",
    example: [],
  },
];

function addHelp(sheet: Worksheet): void {
  // exceljs can validate a whole range at once, but its types do not say so.
  const { dataValidations } = sheet as unknown as {
    dataValidations: { add(range: string, rule: Partial<DataValidation> | object): void };
  };
  COLUMNS.forEach(({ heading, help, choices }, i) => {
    const list = choices
      ? { type: "list", formulae: [`"${choices.join(",")}"`], showErrorMessage: true }
      : { type: "any" };
    dataValidations.add(`${columnLetters(i)}2:${columnLetters(i)}${FILLABLE_ROWS}`, {
      ...list,
      allowBlank: true,
      showInputMessage: true,
      promptTitle: heading,
      prompt: help,
    });
  });
}

export function writeTemplate(destination: Writable): Promise<void> {
  const examples = [0, 1, 2].map((row) => COLUMNS.map(({ example }) => box(example[row], "text")));
  const sheet: Page = {
    name: "Transmitters",
    widths: COLUMNS.map(() => 15),
    headingRow: 1,
    rows: [headingRow(...COLUMNS.map(({ heading }) => heading)), ...examples],
    adjust: addHelp,
  };
  const remark =
    "One row for each transmitter and channel. Replace the three example rows. A cell may carry its own unit, as in 20 mW.";
  const help: Page = {
    name: "Help",
    widths: [28, 100],
    rows: [
      [box("How to fill in the sheet", "title")],
      [box(remark, "remark", 2)],
      headingRow("Column", "What to enter"),
      ...COLUMNS.map(({ heading, help: text }) => [box(heading, "label"), text]),
    ],
  };
  return writePages([sheet, help], destination);
}
