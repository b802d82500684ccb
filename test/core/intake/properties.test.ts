// What holds for every sheet, whatever its words and layout.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { VERDICTS } from "../../../core/audit/result.ts";
import { audited, csv, problemsOf, verdictsOf } from "../../support/audit.ts";

const runs = (times) => ({ numRuns: Math.ceil(times * fc.readConfigureGlobal().numRuns) });
const tenths = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((n) => n / 10);
const quoted = (cells) => cells.map((cell) => `"${cell}"`).join();

const HEADINGS = {
  mhz: "Frequency (MHz)",
  dbm: "Conducted power (dBm)",
  tolerance: "Tolerance (dB)",
  dbi: "Antenna gain (dBi)",
  mm: "Distance (mm)",
};
const KEYS = Object.keys(HEADINGS);
const transmitter = fc.record({
  mhz: fc.constantFrom(433.92, 915, 1880, 2412, 2480, 5785),
  dbm: tenths(-5, 36),
  tolerance: fc.constantFrom(0, 1, 1.5),
  dbi: tenths(-3, 9),
  mm: fc.constantFrom(5, 10, 25, 50, 120, 200, 300),
});
const rules = fc
  .constantFrom("fcc-d01", "fcc-2021", "ised-rss102-6", "eu-en62479", "au-rps-s1")
  .map((id) => ({ rules: [id] }));

const tableOf = (rows, keys = KEYS) => [
  keys.map((key) => HEADINGS[key]),
  ...rows.map((row) => keys.map((key) => row[key])),
];
const verdictOf = async (grid, options) => (await audited(csv(...grid.map(quoted)), options)).verdict;

const syllable = fc.constantFrom("zor", "bli", "kna", "umf", "qua", "tev", "xol", "wij", "ёж", "ξο");
const nonsense = fc.array(syllable, { minLength: 2, maxLength: 3 }).map((parts) => parts.join(""));
const everyday = fc.constantFrom(
  ..."the with if when in on up to it unit mode value note option only also typical can be about defined allowed high".split(
    " ",
  ),
);
const someWords = fc
  .array(fc.oneof(nonsense, everyday), { minLength: 1, maxLength: 5 })
  .map((words) => words.join(" "));

/** Each gives a figure as it is written, and the row as it would be with that figure. */
const FIGURES = [
  (row, more) => [row.dbm + row.tolerance + more, "dBm", { dbm: row.dbm + more }],
  (row, more) => [10 ** ((row.dbm + row.tolerance + more) / 10), "mW", { dbm: row.dbm + more }],
  (row, more) => [more, "dB", { dbm: row.dbm + more }],
  (row, more) => [row.dbi + more, "dBi", { dbi: row.dbi + more }],
  (_, more) => [6 + (more % 3), "mm", { mm: 6 + (more % 3) }],
];
const PLACES = [
  (grid, words, value, unit) => [...grid, [`${words} ${value} ${unit}`]],
  (grid, words, value, unit) => [[`${value} ${unit} ${words}`], ...grid],
  (grid, words, value, unit) => [[`${words}:`, value, unit], [], ...grid],
  (grid, words, value, unit) => [...grid, [], [`${words} (${unit})`, value]],
  ([head, row], words, value, unit) => [
    [...head, `${words} (${unit})`],
    [...row, value],
  ],
  ([head, row], words, value, unit) => [
    [...head, "Remark"],
    [...row, `${words} ${value} ${unit}`],
  ],
  ([head, row], words, value, unit) => [
    ["Mode", ...head],
    [`${words} ${value} ${unit}`, ...row],
  ],
  (grid, words, value, unit) => [...grid, [], ["Item", `${words} (${unit})`], ["a", value]],
];

test("a figure that would change the verdict, anywhere and under any words, never leaves a Pass", async () => {
  const property = fc.asyncProperty(
    transmitter,
    rules,
    someWords,
    fc.constantFrom(...FIGURES),
    fc.constantFrom(...PLACES),
    tenths(11, 25),
    async (row, options, words, figure, place, more) => {
      const [value, unit, change] = figure(row, more);
      // A "limit" of 20 dBm or more is taken for that of the radio's own standard.
      fc.pre(!(words.includes("allowed") && unit !== "mm") && (await verdictOf(tableOf([row]), options)) === "pass");
      fc.pre((await verdictOf(tableOf([{ ...row, ...change }]), options)) !== "pass");
      const grid = place(tableOf([row]), words, Number(value.toPrecision(5)), unit);
      expect(await verdictOf(grid, options), grid.join("\n")).not.toBe("pass");
    },
  );
  await fc.assert(property, runs(1));
});

test("more power, more gain or less distance never improves a verdict", async () => {
  const worse = fc.constantFrom(
    (row, by) => ({ dbm: row.dbm + by }),
    (row, by) => ({ dbi: row.dbi + by }),
    ({ mm }, by) => ({
      mm: mm > 200 ? 201 : mm > 50 && mm < 200 ? 51 : mm === 200 ? mm : Math.max(0, mm - Math.ceil(by)),
    }),
  );
  const property = fc.asyncProperty(transmitter, rules, worse, tenths(0.1, 8), async (row, options, change, by) => {
    const [before, after] = [
      await verdictOf(tableOf([row]), options),
      await verdictOf(tableOf([{ ...row, ...change(row, by) }]), options),
    ];
    // Between two of a table's distances, a row that fails may be only open.
    expect(Math.min(1, VERDICTS.indexOf(after))).toBeGreaterThanOrEqual(Math.min(1, VERDICTS.indexOf(before)));
  });
  await fc.assert(property, runs(1));
});

const outline = ({ rows }) => rows.map(({ results: [{ verdict, marginDb }] }) => `${verdict} ${marginDb?.toFixed(6)}`);

test("transposing, reordering, or moving a constant column into a note changes no result", async () => {
  const order = fc.shuffledSubarray(KEYS, { minLength: KEYS.length });
  const property = fc.asyncProperty(
    fc.array(transmitter, { minLength: 1, maxLength: 4 }),
    rules,
    order,
    fc.constantFrom("mhz", "tolerance", "dbi", "mm"),
    async (some, options, keys, constant) => {
      const rows = some.map((row) => ({ ...row, [constant]: some[0][constant] }));
      const read = async (grid) => outline(await audited(csv(...grid.map(quoted)), options));
      const [wanted, reordered] = [await read(tableOf(rows)), tableOf(rows, keys)];
      const [name, unit] = HEADINGS[constant].split(/ \(|\)/);
      expect(await read(reordered)).toEqual(wanted);
      expect(await read(keys.map((_, i) => reordered.map((cells) => cells[i])))).toEqual(wanted);
      expect(
        await read([
          [`${name}: ${rows[0][constant]} ${unit}`],
          ...tableOf(
            rows,
            keys.filter((key) => key !== constant),
          ),
        ]),
      ).toEqual(wanted);
    },
  );
  await fc.assert(property, runs(0.5));
});

test("a table's compiled plan gives what each row gives as a form, where every cell is a claim", async () => {
  const property = fc.asyncProperty(
    fc.array(transmitter, { minLength: 1, maxLength: 5 }),
    rules,
    async (rows, options) => {
      const forms = rows.flatMap((row) => [...KEYS.map((key) => quoted([HEADINGS[key], row[key]])), ""]);
      expect(outline(await audited(csv(...forms), options))).toEqual(
        outline(await audited(csv(...tableOf(rows).map(quoted)), options)),
      );
    },
  );
  await fc.assert(property, runs(0.5));
});

test("no sentence, however odd, breaks the reading or drops a row", async () => {
  const piece = fc.oneof(
    everyday,
    nonsense,
    tenths(-99, 6000),
    fc.constantFrom(
      ..."dBm mW MHz GHz cm dBi dB % W/kg = < ≤ ( ) / × √ ² ^ ± - : ; . , power gain duty distance Wi-Fi LTE".split(
        " ",
      ),
    ),
  );
  const property = fc.asyncProperty(
    fc.array(piece, { minLength: 1, maxLength: 25 }),
    fc.constantFrom(" ", ""),
    async (pieces, gap) => {
      const report = await audited(
        csv("Mode,Frequency (MHz),Power (dBm),Distance (mm)", "a,2450,30,5", "", quoted([`Note: ${pieces.join(gap)}`])),
      );
      expect(verdictsOf(report)[0]).not.toBe("pass");
      expect(report.rows[0].row).toBe(2);
    },
  );
  await fc.assert(property, runs(2));
});

/** A lab's sheet, each figure worked from its own earlier ones or from the exact ones, and rounded or cut short. */
function labSheet({ mhz, dbm, dbi, mm }, early, cuts, spoiled) {
  const cells = {};
  const put = (name, exact, digits) => {
    const scale = 10 ** Math.max(0, digits - 1 - Math.floor(Math.log10(exact)));
    const value = exact * (name === spoiled?.name ? spoiled.factor : 1);
    cells[name] = (cuts ? Math.floor(value * scale) : Math.round(value * scale)) / scale;
    return early ? cells[name] : exact;
  };
  const mw = put("Power (mW)", 10 ** (dbm / 10), 4);
  if (mm <= 50) put("Estimated SAR (W/kg)", put("Calculated value", (mw / mm) * Math.sqrt(mhz / 1000), 3) / 7.5, 3);
  else {
    const eirp = put("EIRP (mW)", mw * put("Antenna gain (numeric)", 10 ** (dbi / 10), 3), 4);
    const density = put("Power density (mW/cm2)", eirp / (4 * Math.PI * (mm / 10) ** 2), 3);
    const limit = put("Limit (mW/cm2)", Math.min(1, mhz / 1500), 3);
    put("Ratio", density / limit, 3);
    put("Safe distance (cm)", Math.sqrt(eirp / (4 * Math.PI * limit)), 3);
    put("E-field (V/m)", Math.sqrt(0.03 * eirp) / (mm / 1000), 3);
  }
  return { "Frequency (MHz)": mhz, "Power (dBm)": dbm, "Antenna gain (dBi)": dbi, "Distance (mm)": mm, ...cells };
}

test("a lab's right figures raise no mismatch, and one spoiled figure raises one, at its cell", async () => {
  const row = transmitter.filter(({ mm, dbi }) => mm !== 120 && dbi >= 0);
  const property = fc.asyncProperty(
    row,
    fc.boolean(),
    fc.boolean(),
    fc.nat(),
    fc.constantFrom(0.1, 0.31, 0.77, 1.37),
    async (one, early, cuts, pick, factor) => {
      const mismatches = async (sheet) => {
        const { rows } = await audited(csv(Object.keys(sheet).join(), Object.values(sheet).join()));
        return problemsOf(rows[0])
          .filter((problem) => /^stated-mismatch|^wrong-/.test(problem))
          .map((problem) => problem.split(" ")[1]);
      };
      const right = labSheet(one, early, cuts);
      expect(await mismatches(right)).toEqual([]);
      const at = 4 + (pick % (Object.keys(right).length - 4));
      const name = Object.keys(right)[at];
      // The KDB's rounding of a few milliwatts explains nearly any score, and a generous safe distance is no slip.
      fc.pre(!(one.mm <= 50 && one.dbm < 13) && !(name.startsWith("Safe") && factor > 1));
      expect(await mismatches(labSheet(one, early, cuts, { name, factor }))).toEqual([
        `${String.fromCharCode(65 + at)}2`,
      ]);
    },
  );
  await fc.assert(property, runs(2));
});
