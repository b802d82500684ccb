// Keeps what a viewer shows of a page, with its watermarks apart.
import type { Extra } from "../book.ts";
import {
  areaOf,
  around,
  type Box,
  type Frame,
  heightOf,
  holds,
  runsOf,
  shared,
  spotOf,
  turned,
  turnedFrame,
  type Word,
  widthOf,
} from "../layout/page.ts";
import type { Drawing } from "./drawing.ts";
import type { Page } from "./layers.ts";
import { writeMinuses } from "./minus.ts";
import { withSigns } from "./signs.ts";
import type { Setting, SetWord } from "./words.ts";

/** A picture smaller than this is a bullet, a tick or a piece of a border. In points. */
const [LEAST_WIDTH, LEAST_HEIGHT] = [24, 12];
/** So many curved shapes are a chart, or text that was made into outlines. */
const MANY_SHAPES = 150;

function isWatermark({ slanting, size, lightness, opacity }: Setting): boolean {
  const pale = 1 - (1 - lightness) * opacity > 0.45 && lightness < 0.99;
  return slanting ? pale || size >= 16 : pale && size >= 36;
}

const covers = (paint: Box, box: Box) => holds(paint, box) && areaOf(shared(paint, box)) >= areaOf(box) * 0.9;

const isCovered = (box: Box, order: number, { paints }: Drawing) =>
  paints.some((paint) => paint.opaque && paint.order > order && covers(paint, box));

function isSeen(box: Box, { object, lightness }: Setting, drawing: Drawing): boolean {
  const { texts, paints } = drawing;
  const { order = Infinity, clip = box } = texts.get(object) ?? {};
  const seen = shared(box, clip);
  if (widthOf(seen) < 0 || heightOf(seen) < 0) return false;
  if (isCovered(box, order, drawing)) return false;
  // PDFium gives a gradient as white, so white text counts as seen on any paint.
  return lightness < 0.99 || paints.some((paint) => holds(paint, box));
}

const isNear = (a: number, b: number) => Math.abs(a - b) < 1.5;
const adjoins = (a: Box, b: Box) =>
  isNear(a.left, b.left) && isNear(a.right, b.right)
    ? isNear(a.bottom, b.top) || isNear(a.top, b.bottom)
    : isNear(a.top, b.top) && isNear(a.bottom, b.bottom) && isNear(a.right, b.left);

/** A scan is never quite straight, so each recognised word is put level with the one before it in its line. */
function straighten(words: readonly Word[]): void {
  let [before, line] = [words[0], words[0]];
  for (const word of words.slice(1)) {
    const goesOn = before && word.left > before.left && Math.abs(word.baseline - before.baseline) < 0.5 * word.size;
    before = { ...word };
    if (goesOn && line)
      Object.assign(word, { baseline: line.baseline, top: line.top, bottom: line.bottom, size: line.size });
    else line = word;
  }
}

/** Programs cut a picture into strips. */
function joined(pictures: readonly Box[]): Box[] {
  const whole: Box[] = [];
  for (const picture of pictures) {
    const last = whole.at(-1);
    if (last && adjoins(last, picture)) whole[whole.length - 1] = around([last, picture]);
    else whole.push(around([picture]));
  }
  return whole.filter((box) => widthOf(box) >= LEAST_WIDTH && heightOf(box) >= LEAST_HEIGHT);
}

function watermarksIn(set: SetWord[], frame: Frame): Extra[] {
  const marks = set.filter(({ setting }) => isWatermark(setting) && !setting.invisible);
  const spot = spotOf({ left: 0, top: 0, right: frame.width, bottom: frame.height }, frame);
  return runsOf(marks, (a, b) => a.word.order + 1 !== b.word.order).map((run) => ({
    what: "A watermark",
    text: run.map(({ word }) => word.text).join(" "),
    spot,
  }));
}

export function visiblePage(frame: Frame, set: SetWord[], drawing: Drawing): Page {
  const all = set
    .filter(({ setting }) => !isWatermark(setting))
    .map(({ word, setting }) => ({
      word,
      setting,
      box: word.turn === 0 ? word : turned(word, turnedFrame(frame, word.turn), 0),
    }));
  const pictures = joined(drawing.pictures);
  const shown = all.filter(({ box, setting }) => !setting.invisible && isSeen(box, setting, drawing));
  // Recognised text lies unseen over the picture of a page, and stands for it.
  const recognised = all.filter(
    ({ box, setting }) =>
      setting.invisible &&
      pictures.some((picture) => holds(picture, box)) &&
      !shown.some((other) => holds(other.box, box)),
  );
  straighten(recognised.map(({ word }) => word));
  const isLegible = ({ word }: SetWord) => !/^\ufffd{2,}$/.test(word.text);
  const illegible = shown.filter((one) => !isLegible(one)).map(({ box }) => box);
  const words = [...shown.filter(isLegible), ...recognised];
  const isGround = (picture: Box) =>
    words.filter(({ box }) => holds(picture, box)).length > Math.max(20, areaOf(picture) / 8000);
  const drawn = drawing.shapes.length > MANY_SHAPES ? [around(drawing.shapes)] : [];
  const written = words.map(({ word }) => word);
  const rules = writeMinuses(
    written,
    drawing.dashes.filter((dash) => !isCovered(dash, dash.order, drawing)),
    drawing,
  );
  return {
    frame,
    words: withSigns(written, { ...drawing, rules }, frame),
    rules,
    shades: drawing.shades,
    pictures: [...pictures, ...drawn]
      .filter((picture) => !isGround(picture))
      .concat(illegible.length > 0 ? around(illegible) : []),
    extras: watermarksIn(set, frame),
  };
}
