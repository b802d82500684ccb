// Run as a script, it writes events/sheets/gateway.pdf: an invented report with one slip.
// The power density of the 5 GHz radio leaves out the antenna's gain. It should be 0.0629 mW/cm².
import { writeFileSync } from "node:fs";
import { MARGIN, pdfOf, WIDTH } from "./pdf.ts";

export function runningHead(sheet, page, pages) {
  sheet.text("Example Test Laboratory", MARGIN, 44, { size: 9, font: "bold" });
  sheet.text("Report No. EX-2604-017", WIDTH - MARGIN - 100, 44, { size: 9 });
  sheet.rule(MARGIN, 50, WIDTH - MARGIN, 50);
  sheet.text("A sample for rfaudit. The laboratory and the product are invented.", MARGIN, 810, { size: 8 });
  sheet.text(`Page ${page} of ${pages}`, WIDTH - MARGIN - 44, 810, { size: 8 });
}

export function description(sheet) {
  sheet.heading("RF Exposure Evaluation Report", 20);
  sheet.heading("1 Product description");
  sheet.table(
    [
      ["Product", "Building gateway"],
      ["Model", "GW-200"],
      ["Power supply", "12 V DC"],
      [
        "Operating frequency",
        "Wi-Fi 2.4 GHz: 2412 - 2462 MHz\nWi-Fi 5 GHz: 5180 - 5240 MHz\nBluetooth LE: 2402 - 2480 MHz",
      ],
      ["Antenna type", "PCB antennas, one for each radio"],
      ["Device category", "Mobile"],
    ],
    [150, 333],
    { headed: false, centred: false },
  );
  sheet.heading("2 Limits");
  sheet.paragraph(
    "The gateway is evaluated as a mobile device under 47 CFR 2.1091 and KDB 447498 D01 v06. The limits for maximum permissible exposure of the general population are those of 47 CFR 1.1310.",
  );
  sheet.table(
    [
      [
        "Frequency range\n(MHz)",
        "Electric field strength\n(V/m)",
        "Power density\n(mW/cm²)",
        "Averaging time\n(minutes)",
      ],
      ["30 - 300", "27.5", "0.2", "30"],
      ["300 - 1500", "-", "f/1500", "30"],
      ["1500 - 100,000", "-", "1.0", "30"],
    ],
    [120, 123, 120, 120],
  );
  sheet.heading("3 Method");
  sheet.paragraph(
    "The power density S follows from the power P at the antenna, its numeric gain G and the distance R:",
  );
  const pi = sheet.text("S = P × G / (4", 240, sheet.y);
  sheet.text("R²)", sheet.text("π", pi, sheet.y, { font: "symbol" }), sheet.y);
}

export function results(sheet) {
  sheet.heading("4 RF exposure results");
  sheet.paragraph("The gateway is mounted on a wall, at least 20 cm from people.");
  sheet.table(
    [
      [
        "Radio",
        "Frequency\n(MHz)",
        "Max. tune-up\npower (dBm)",
        "Antenna\ngain (dBi)",
        "Distance\n(cm)",
        "Power density\n(mW/cm²)",
        "Limit\n(mW/cm²)",
        "Result",
      ],
      ["Wi-Fi 2.4 GHz", "2437", "21.0", "3.0", "20", "0.0500", "1.0", "Pass"],
      ["Wi-Fi 5 GHz", "5200", "20.0", "5.0", "20", "0.0199", "1.0", "Pass"],
      ["Bluetooth LE", "2440", "8.0", "3.0", "20", "0.0025", "1.0", "Pass"],
    ],
    [74, 58, 70, 55, 52, 74, 56, 44],
  );
  sheet.heading("5 Conclusion");
  sheet.paragraph(
    "All three radios can transmit at the same time. The gateway complies with the limits for the general population.",
  );
}

export const samplePdf = () =>
  pdfOf(
    ...[description, results].map((body) => (sheet, page) => {
      runningHead(sheet, page, 2);
      body(sheet);
    }),
  );

if (import.meta.main) writeFileSync(new URL("../../events/sheets/gateway.pdf", import.meta.url), await samplePdf());
