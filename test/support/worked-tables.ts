// A table of transmitters whose results are all right, set at random.
import * as fc from "fast-check";
import { csv } from "./audit.ts";

const fromDb = (db) => 10 ** (db / 10);
const digits = (value) => value.toFixed(Math.max(0, 3 - Math.floor(Math.log10(value))));

/** Each column's heading, unit and cell. */
export function columnsOf({ method, power, gain, inGHz, inMetres, hasDuty, showsMw, showsEirp, showsLimit }) {
  const mw = (row) => fromDb(row.dbm) * (hasDuty ? row.duty / 100 : 1);
  const eirp = (row) => mw(row) * fromDb(row.dbi);
  const powers = {
    maximum: [["Tune-up power", "dBm", ({ dbm }) => dbm.toFixed(1)]],
    spread: [["Tune-up power", "dBm", ({ dbm }) => `${(dbm - 1).toFixed(1)}±1`]],
    target: [
      ["Target power", "dBm", ({ dbm }) => (dbm - 1.5).toFixed(1)],
      ["Tolerance", "dB", () => "1.5"],
    ],
    measured: [
      ["Measured power", "dBm", ({ dbm }) => (dbm - 0.73).toFixed(2)],
      ["Max. tune-up power", "dBm", ({ dbm }) => dbm.toFixed(1)],
    ],
    watts: [["Conducted power", "W", ({ dbm }) => digits(fromDb(dbm) / 1000)]],
  };
  const [inDbi, asFactor] = [
    ["Antenna gain", "dBi", ({ dbi }) => dbi.toFixed(2)],
    ["Gain", "numeric", ({ dbi }) => digits(fromDb(dbi))],
  ];
  const far = [
    ...{ dbi: [inDbi], factor: [asFactor], both: [inDbi, asFactor] }[gain],
    showsEirp && ["EIRP", "mW", (row) => digits(eirp(row))],
    ["Distance", inMetres ? "m" : "cm", ({ cm }) => String(inMetres ? cm / 100 : cm)],
  ];
  const results = {
    density: [
      ...far,
      ["Power density", "mW/cm²", (row) => digits(eirp(row) / (4 * Math.PI * row.cm ** 2))],
      showsLimit && ["Limit", "mW/cm²", () => "1.0"],
    ],
    field: [
      ...far,
      ["E-field", "V/m", (row) => digits(Math.sqrt((30 * eirp(row)) / 1000) / (row.cm / 100))],
      showsLimit && ["Limit", "V/m", () => "61"],
    ],
    score: [
      ["Distance", "mm", ({ cm }) => String(cm - 15)],
      ["Calculated value", "", (row) => digits((mw(row) / (row.cm - 15)) * Math.sqrt(row.mhz / 1000))],
      showsLimit && ["Limit", "", () => "3.0"],
    ],
  };
  return [
    ["Mode", "", () => "802.11n"],
    ["Frequency", inGHz ? "GHz" : "MHz", ({ mhz }) => String(inGHz ? mhz / 1000 : mhz)],
    ...powers[power],
    showsMw && power !== "watts" && ["Max. power", "mW", ({ dbm }) => digits(fromDb(dbm))],
    hasDuty && ["Duty cycle", "%", ({ duty }) => String(duty)],
    ...results[method],
  ].filter(Boolean);
}

const tenths = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((value) => value / 10);
export const tables = fc.record({
  method: fc.constantFrom("density", "field", "score"),
  power: fc.constantFrom("maximum", "spread", "target", "measured", "watts"),
  gain: fc.constantFrom("dbi", "factor", "both"),
  ...Object.fromEntries(
    ["inGHz", "inMetres", "hasDuty", "showsMw", "showsEirp", "showsLimit"].map((name) => [name, fc.boolean()]),
  ),
  rows: fc.array(
    fc.record({
      mhz: fc.constantFrom(2412, 2437, 2462),
      dbm: tenths(-3, 33),
      dbi: tenths(-2, 9),
      cm: fc.constantFrom(20, 25, 30),
      duty: fc.constantFrom(25, 50, 80),
    }),
    { minLength: 1, maxLength: 3 },
  ),
});

export const sheetOf = (columns, rows) =>
  csv(
    columns.map(([name, unit]) => (unit ? `${name} (${unit})` : name)).join(),
    ...rows.map((row) => columns.map(([, , cell]) => cell(row)).join()),
  );
