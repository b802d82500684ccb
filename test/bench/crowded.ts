// Invented files that are crowded with notes, paragraphs or sheets, each the same for the same size.
import ExcelJS from "exceljs";
import { seeded } from "../support/random.ts";

const RADIOS = [
  { radio: "Bluetooth LE", mhz: [2402, 2480] },
  { radio: "Wi-Fi 802.11n", mhz: [2412, 2462] },
  { radio: "Wi-Fi 802.11ac", mhz: [5180, 5825] },
  { radio: "LoRa", mhz: [903, 927] },
];
const HEADINGS = ["Mode", "Frequency (MHz)", "Conducted power (dBm)", "Tune-up tolerance (dB)", "Antenna gain (dBi)"];

/** `strong`: it needs an evaluation. */
function* transmitters({ strong }) {
  const { between } = seeded(1);
  for (let at = 1; ; at++) {
    const { radio, mhz } = RADIOS[at % RADIOS.length];
    const dbm = Number((between(-6, 3) + (strong ? 20 : 0)).toFixed(2));
    yield { at, radio, mhz: Math.round(between(...mhz)), dbm, dbi: Number(between(-2, 3).toFixed(2)) };
  }
}

const NOTES = {
  same: () => "Note: the output power was 2.0 dBm.",
  words: ({ at }) => `Note ${at}: measured on sample ${at} with a fresh battery.`,
  power: ({ at, dbm }) => `Note ${at}: the output power was ${(dbm - 0.3).toFixed(2)} dBm.`,
  named: ({ radio, mhz, dbm }) => `Note: the ${radio} output power at ${mhz} MHz is ${dbm} dBm.`,
  gain: ({ at, dbi }) => `Note ${at}: the antenna gain is ${dbi} dBi.`,
  distance: ({ at }) => `Note: the separation distance is ${5 + at / 100} mm.`,
  duty: ({ at }) => `Note: the duty cycle is ${(20 + ((at * 7) % 800) / 10).toFixed(1)} %.`,
  unknown: ({ at, dbm }) => `Note ${at}: the fixture adds ${Math.abs(dbm / 10).toFixed(3)} dB.`,
  mixed: (one) => NOTES[["power", "gain", "distance", "duty", "named"][one.at % 5]](one),
};

const headingsOf = ({ products, results }) => [
  ...(products ? ["Product"] : []),
  ...HEADINGS,
  "Distance (mm)",
  ...(results ? ["Result", "Limit", "Verdict"] : []),
];

function rowOf({ at, radio, mhz, dbm, dbi }, { products, results }) {
  const score = (10 ** ((dbm + 1) / 10) / 5) * Math.sqrt(mhz / 1000);
  return [
    ...(products ? [`P${Math.floor(at / products)}`] : []),
    ...[radio, mhz, dbm, 1, dbi, 5],
    ...(results ? [Number(score.toFixed(3)), 3, score <= 3 ? "Pass" : "Fail"] : []),
  ];
}

/** A CSV with a note for each row: below it, or with `after` below the table. `products` is the rows of each. */
export function notedRows(count, { notes = "power", after = false, ...shape } = {}) {
  const all = [...transmitters(shape).take(count)];
  const [rows, lines] = [all.map((one) => rowOf(one, shape).join()), all.map(NOTES[notes])];
  const body = after ? [...rows, "", ...lines] : rows.flatMap((row, i) => [row, lines[i]]);
  return [headingsOf(shape).join(), ...body, ""].join("\n");
}

const PARAGRAPHS = {
  power: ({ dbm }) => `The maximum output power is ${dbm} dBm.`,
  named: ({ radio, mhz, dbm }) => `The ${radio} transmitter has a maximum conducted power of ${dbm} dBm at ${mhz} MHz.`,
  whole: ({ at, mhz, dbm, dbi }) =>
    `Transmitter ${at} operates at ${mhz} MHz with an output power of ${dbm} dBm and an antenna gain of ${dbi} dBi. The separation distance is ${5 + (at % 20)} mm.`,
  labelled: ({ radio, mhz, dbm }) => `Mode: ${radio}\nFrequency: ${mhz} MHz\nOutput power: ${dbm} dBm\nDistance: 5 mm`,
};

/** A text whose paragraphs each state a power; with `table`, below a table of results. */
export function statedPowers(count, { paragraphs = "named", table = false, ...shape } = {}) {
  const all = [...transmitters(shape).take(count)];
  const rows = [headingsOf(shape), ...all.slice(0, 4).map((one) => rowOf(one, shape))];
  return [
    "RF exposure evaluation",
    "The device operates at 2402 to 2480 MHz. The separation distance is 5 mm.",
    ...(table ? [rows.map((row) => row.join("\t")).join("\n")] : []),
    ...all.map(PARAGRAPHS[paragraphs]),
  ].join("\n\n");
}

/** A workbook of three rows a sheet. With `notes`, each sheet has a title and a note; with `models`, its own product. */
export async function smallSheets(count, { notes, models = false, ...shape } = {}) {
  const [workbook, source] = [new ExcelJS.Workbook(), transmitters(shape)];
  for (let at = 1; at <= count; at++) {
    const three = [0, 1, 2].map(() => source.next().value);
    workbook
      .addWorksheet(`Unit ${at}`)
      .addRows([
        ...(notes ? [[`RF exposure of unit ${at}`]] : []),
        ...(models ? [["Model", `RX-${at}`]] : []),
        headingsOf(shape),
        ...three.map((one) => rowOf(one, shape)),
        ...(notes ? [[NOTES[notes](three[0])]] : []),
      ]);
  }
  return Buffer.from(await workbook.xlsx.writeBuffer());
}
