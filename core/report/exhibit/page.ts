import { COLOURS } from "../xlsx/palette.ts";
import { type Content, html, Markup } from "./markup.ts";

const VERDICT_STYLES = (["pass", "review", "evaluation-required", "input-error"] as const)
  .map((verdict) => `.${verdict} { color: #${COLOURS[verdict][0]}; background: #${COLOURS[verdict][1]}; }`)
  .join("\n");

// No page size is named, so that it prints on A4 and Letter alike.
const STYLE = `
@page { margin: 16mm 15mm; @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt sans-serif; } }
* { box-sizing: border-box; print-color-adjust: exact; }
body { font: 10pt/1.4 Calibri, Carlito, Arial, sans-serif; color: #${COLOURS.ink}; background: #fff;
  max-width: 190mm; margin: 0 auto; padding: 8mm 5mm; overflow-wrap: break-word; }
h1, h2, h3, h4 { color: #${COLOURS.navy}; line-height: 1.2; break-after: avoid; }
h1 { font-size: 22pt; margin: 0 0 4mm; }
h2 { font-size: 16pt; margin: 9mm 0 3mm; padding-bottom: 1mm; border-bottom: 1.5pt solid; }
h3 { font-size: 12.5pt; margin: 6mm 0 2mm; }
p, ul { margin: 2mm 0; }
p { white-space: pre-line; }
p:has(+ figure) { break-after: avoid; }
table { width: 100%; border-collapse: collapse; margin: 2mm 0 4mm; font-size: 8.5pt; }
caption { text-align: left; font-weight: bold; padding-bottom: 1mm; break-after: avoid; }
th, td { padding: 0.7mm 1.2mm; white-space: pre-line; text-align: left; vertical-align: top; border-bottom: 0.5pt solid #${COLOURS.rule}; }
th { background: #eef1f5; vertical-align: bottom; }
.long { overflow-wrap: anywhere; min-width: 17mm; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number, td.short, code { white-space: nowrap; }
.sentences th.number { width: 1%; }
code { font: inherit; }
tr, figure, dl, .sign-off, .banner { break-inside: avoid; }
thead { break-after: avoid; }
dl { display: grid; grid-template-columns: 36mm minmax(0, 1fr); gap: 0.8mm 3mm; margin: 2mm 0; }
dt { font-weight: bold; }
dd { margin: 0; }
mark { background: #ffdf80; font-weight: bold; outline: 0.75pt solid #${COLOURS.ink}; padding: 0 0.5mm; }
figure { margin: 3mm 0; }
figure svg { display: block; max-width: 100%; height: auto; font-family: inherit; color: black; }
figure img { display: block; max-width: 100%; max-height: 90mm; border: 0.5pt solid #${COLOURS.muted}; }
figcaption, .remark { color: #${COLOURS.muted}; font-size: 9pt; }
.verdict { font-weight: bold; padding: 0 1.2mm; border-radius: 1mm; box-decoration-break: clone; }
.banner { font-size: 11.5pt; font-weight: bold; padding: 3mm 4mm; border-left: 1.5mm solid; }
.sign-off { display: grid; grid-template-columns: 2fr 2fr 1fr; gap: 0 6mm; }
.sign-off span { margin-top: 13mm; border-top: 0.75pt solid; font-size: 9pt; }
${VERDICT_STYLES}
@media print { body { max-width: none; padding: 0; } .product + .product { break-before: page; } }
@media screen and (max-width: 640px) { table { display: block; overflow-x: auto; } }`;

/** A whole page that needs nothing else, and may load or run nothing. */
export const wholePage = (title: string, body: Content): string =>
  html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><style>${new Markup(STYLE)}</style></head>
<body><main>${body}</main></body></html>
`.text;
