// The pictures. They use black, grey and dashes only, so that they read in greyscale.
import { barX, dot, line, type PlotOptions, plot, ruleX, text } from "@observablehq/plot";
import type { ThresholdCurve } from "../../audit/threshold-curve.ts";
import { excerpt } from "../../intake/index.ts";
import { show } from "../../quantities/numbers.ts";
import type { Chart } from "./model.ts";
import { markupOf, svgDocument } from "./svg-document.ts";

const WIDTH = 680;
const DASHES = [
  ["", "solid"],
  ["7,3", "dashed"],
  ["1.5,3", "dotted"],
  ["9,3,2,3", "dash-dot"],
  ["14,5", "long dashes"],
] as const;

/** It prints at 8 pt or more where the chart fills the width of A4. */
const FONT_PIXELS = 12;

function drawn(options: PlotOptions & { height: number }): ReturnType<Chart["draw"]> {
  const svg = plot({ ...options, document: svgDocument as unknown as Document, width: WIDTH, className: "chart" });
  svg.setAttribute("xmlns", svg.namespaceURI as string);
  svg.setAttribute("font-size", String(FONT_PIXELS));
  svg.setAttribute("role", "img");
  return { svg: markupOf(svg).text, width: WIDTH, height: options.height };
}

export function thresholdChart(
  curves: ThresholdCurve[],
  at: { distanceMm: number; powerMw: number },
  frequency: string,
): Chart | undefined {
  const shown = curves.filter(({ points }) => points.some(({ powerMw }) => powerMw !== undefined));
  if (shown.length === 0) return undefined;
  const powers = [at.powerMw, ...shown.flatMap(({ points }) => points.flatMap(({ powerMw }) => powerMw ?? []))];
  const decades = [
    Math.floor(Math.log10(Math.min(...powers) / 1.3)),
    Math.ceil(Math.log10(Math.max(...powers) * 1.3)),
  ] as const;
  const stride = Math.ceil((decades[1] - decades[0]) / 7);
  const ticks = Array.from({ length: Math.floor((decades[1] - decades[0]) / stride) + 1 }, (_, i) =>
    Number(`1e${decades[0] + i * stride}`),
  );
  const furthestMm = shown[0]?.points.at(-1)?.distanceMm ?? 400;
  const onLeft = at.distanceMm > furthestMm / 3;
  const marks = () => [
    ...shown.map(({ points }, i) =>
      line(points, {
        x: "distanceMm",
        y: "powerMw",
        strokeWidth: 1.6,
        strokeDasharray: DASHES[i % DASHES.length]?.[0],
      }),
    ),
    dot([at], { x: "distanceMm", y: "powerMw", r: 4.5, fill: "black", stroke: "white" }),
    text([at], {
      x: "distanceMm",
      y: "powerMw",
      text: () => `${show(at.powerMw)} mW`,
      dx: onLeft ? -9 : 9,
      dy: 8,
      textAnchor: onLeft ? "end" : "start",
      fontWeight: "bold",
      fill: "black",
      stroke: "white",
    }),
  ];
  const legend = shown.map(({ rule }, i) => `${DASHES[i % DASHES.length]?.[1]}: ${rule}`).join("; ");
  const draw = () =>
    drawn({
      height: shown.length > 2 ? 300 : 210,
      marginLeft: 55,
      marginBottom: 40,
      marginTop: 26,
      x: {
        type: "log",
        label: "Distance (mm)",
        grid: true,
        inset: 8,
        ticks: [5, 10, 20, 50, 100, 200, 400, 1000, 10_000].filter((mm) => mm <= furthestMm),
        tickFormat: String,
      },
      y: {
        type: "log",
        label: "Power (mW)",
        grid: true,
        domain: decades.map((decade) => 10 ** decade),
        ticks,
        tickFormat: String,
      },
      marks: marks(),
    });
  const caption = `Threshold against distance at ${frequency}, as time-averaged conducted power (${legend}). The dot is the worst case; it passes below a line.`;
  return { kind: "chart", caption, draw };
}

export function marginChart(margins: { radio: string; rule: string; marginDb: number }[]): Chart | undefined {
  if (margins.length === 0) return undefined;
  const severalRules = new Set(margins.map(({ rule }) => rule)).size > 1;
  const radios = [...new Set(margins.map(({ radio }) => radio))];
  const bars = margins.map(({ marginDb }, place) => ({ place, marginDb }));
  const labelled = (below: boolean) =>
    text(
      bars.filter(({ marginDb }) => marginDb < 0 === below),
      {
        x: "marginDb",
        y: "place",
        text: ({ marginDb }) => marginDb.toFixed(2),
        dx: below ? -4 : 4,
        textAnchor: below ? "end" : "start",
      },
    );
  const draw: Chart["draw"] = (canShow) => {
    const labels = margins.map(
      ({ radio, rule }) =>
        `${canShow(radio) ? excerpt(radio, 22) : `Radio ${radios.indexOf(radio) + 1}`}${severalRules ? `, ${rule}` : ""}`,
    );
    return drawn({
      height: 54 + bars.length * 20,
      marginLeft: 20 + 7.5 * Math.max(...labels.map((label) => label.length)),
      marginBottom: 40,
      x: { label: "Margin (dB)", grid: true, inset: 50, tickFormat: String },
      y: { type: "band", label: null, tickSize: 0, tickFormat: (place: number) => labels[place] },
      marks: [
        barX(bars, { x: "marginDb", y: "place", fill: ({ marginDb }) => (marginDb < 0 ? "#222" : "#bbb") }),
        ruleX([0]),
        labelled(true),
        labelled(false),
      ],
    });
  };
  return {
    kind: "chart",
    draw,
    caption: "The least margin of each radio. A dark bar to the left of 0 is a power above its threshold.",
  };
}
