// What is drawn on a page: rules, shading and pictures, and how each run of text is painted.
import { areaOf, around, type Box, heightOf, holds, shared, widthOf } from "../layout/page.ts";
import { enforce } from "../limits.ts";
import { applied, boxOf, followedBy, type Matrix, type Point } from "./matrix.ts";
import { floats, type Pdfium } from "./pdfium.ts";
import type { Strokes } from "./signs.ts";

export const [TEXT, PATH, IMAGE, SHADING, FORM] = [1, 2, 3, 4, 5];
const [BEZIER, MOVE] = [1, 2];
/** The thickest rule, in points. */
const THICKEST = 3.2;
/** A path of more segments is a curve of a chart, or text made into outlines. */
const MOST_SEGMENTS = 4000;

export interface Colour {
  /** From 0, black, to 1. */
  lightness: number;
  opacity: number;
}

/** An area that was painted, and how many things were painted before it. */
export interface Paint extends Box {
  order: number;
  /** It is a plain rectangle that nothing shows through. */
  opaque?: boolean;
}

export interface Drawing extends Strokes {
  /** Short level strokes, thin and dark. */
  dashes: Paint[];
  shades: Box[];
  pictures: Paint[];
  paints: Paint[];
  /** Shapes with curves or slopes. */
  shapes: Box[];
  /** For each text object, when it is painted, the box that it is clipped to, and that of its glyphs. */
  texts: Map<number, { order: number; clip: Box; ink: Box }>;
}

export function colourOf({ call, out, view }: Pdfium, object: number, stroke = false): Colour {
  const get = stroke ? call.FPDFPageObj_GetStrokeColor : call.FPDFPageObj_GetFillColor;
  if (!get(object, out, out + 4, out + 8, out + 12)) return { lightness: 0, opacity: 1 };
  const part = (i: number) => view().getUint32(out + 4 * i, true) / 255;
  return { lightness: 0.3 * part(0) + 0.59 * part(1) + 0.11 * part(2), opacity: part(3) };
}

const isStraight = (a: Point, b: Point) => Math.min(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])) < 0.7;
const isThin = (box: Box) => Math.min(widthOf(box), heightOf(box)) <= THICKEST;
const isSmallSquare = (box: Box) => widthOf(box) > 5 && widthOf(box) < 14 && Math.abs(widthOf(box) - heightOf(box)) < 1;
const isDash = (box: Box) => widthOf(box) > 1 && widthOf(box) < 16 && heightOf(box) < Math.min(1.6, widthOf(box) / 2);
const isRectangle = (points: Point[]) =>
  points.length <= 6 && points.every((point, i) => isStraight(point, points[(i + 1) % points.length] as Point));

class Walk {
  readonly drawing: Drawing = {
    rules: [],
    slopes: [],
    squares: [],
    dashes: [],
    shades: [],
    pictures: [],
    paints: [],
    shapes: [],
    texts: new Map(),
  };
  private order = 0;
  private readonly pdfium: Pdfium;
  private readonly hidden: ReadonlySet<number>;

  constructor(pdfium: Pdfium, hidden: ReadonlySet<number>) {
    this.hidden = hidden;
    this.pdfium = pdfium;
  }

  private matrixOf(object: number, outer: Matrix): Matrix {
    this.pdfium.call.FPDFPageObj_GetMatrix(object, this.pdfium.out);
    return followedBy(floats(this.pdfium, 6) as unknown as Matrix, outer);
  }

  private pointOf(segment: number, matrix: Matrix): Point {
    const { call, out, view } = this.pdfium;
    call.FPDFPathSegment_GetPoint(segment, out, out + 4);
    return applied(matrix, view().getFloat32(out, true), view().getFloat32(out + 4, true));
  }

  private boundsOf(object: number, outer: Matrix): Box {
    const { call, out } = this.pdfium;
    call.FPDFPageObj_GetBounds(object, out, out + 4, out + 8, out + 12);
    const [left = 0, bottom = 0, right = 0, top = 0] = floats(this.pdfium, 4);
    return boxOf([
      applied(outer, left, bottom),
      applied(outer, right, top),
      applied(outer, left, top),
      applied(outer, right, bottom),
    ]);
  }

  /** The box around the clip, and whether the clip is all of that box. */
  private clipOf(object: number, outer: Matrix, within: Box): Box & { exact?: boolean } {
    const { call } = this.pdfium;
    const clip = call.FPDFPageObj_GetClipPath(object);
    let [box, exact] = [within, (within as { exact?: boolean }).exact !== false];
    for (let path = clip ? call.FPDFClipPath_CountPaths(clip) - 1 : -1; path >= 0; path--) {
      const count = call.FPDFClipPath_CountPathSegments(clip, path);
      exact &&= count <= 5;
      if (count < 1 || count > 16) continue;
      const points: Point[] = [];
      for (let i = 0; i < count; i++) points.push(this.pointOf(call.FPDFClipPath_GetPathSegment(clip, path, i), outer));
      box = shared(box, boxOf(points));
    }
    return { left: box.left, top: box.top, right: box.right, bottom: box.bottom, exact };
  }

  /** The parts of a path. A point that a curve leads to is among `curved`. */
  private outlinesOf(object: number, count: number, matrix: Matrix): { outlines: Point[][]; curved: Set<Point> } {
    const { call } = this.pdfium;
    const outlines: Point[][] = [];
    const curved = new Set<Point>();
    for (let i = 0; i < count; i++) {
      const segment = call.FPDFPath_GetPathSegment(object, i);
      const [type, point] = [call.FPDFPathSegment_GetType(segment), this.pointOf(segment, matrix)];
      if (type === MOVE || i === 0) outlines.push([]);
      const outline = outlines.at(-1) as Point[];
      outline.push(point);
      if (type === BEZIER) curved.add(point);
      if (call.FPDFPathSegment_GetClose(segment)) outline.push([...(outline[0] as Point)]);
    }
    return { outlines, curved };
  }

  /** Whether a path is painted as type is: dark, and with no broad pen. */
  private isInked(object: number, stroked: boolean, [a, b]: Matrix): boolean {
    const { call, out, view } = this.pdfium;
    const { lightness, opacity } = colourOf(this.pdfium, object, stroked);
    call.FPDFPageObj_GetStrokeWidth(object, out);
    return (1 - lightness) * opacity > 0.4 && (!stroked || view().getFloat32(out, true) * Math.hypot(a, b) < 1.6);
  }

  private path(object: number, outer: Matrix, within: Box): void {
    const { call, out, view } = this.pdfium;
    const { rules, slopes, squares, dashes, shades, paints, shapes } = this.drawing;
    const count = call.FPDFPath_CountSegments(object);
    if (count > MOST_SEGMENTS) return void shapes.push(this.boundsOf(object, outer));
    call.FPDFPath_GetDrawMode(object, out, out + 4);
    const [filled, stroked] = [view().getInt32(out, true), view().getInt32(out + 4, true)];
    const clip = this.clipOf(object, outer, within);
    const matrix = this.matrixOf(object, outer);
    const { outlines, curved } = this.outlinesOf(object, count, matrix);
    const addRule = (box: Box) => {
      const seen = shared(box, {
        left: clip.left - 1,
        top: clip.top - 1,
        right: clip.right + 1,
        bottom: clip.bottom + 1,
      });
      if (widthOf(seen) >= 0 && heightOf(seen) >= 0) rules.push(seen);
    };
    const addSides = (points: Point[]) => {
      points.forEach((point, i) => {
        const before = points[i - 1];
        if (!before || curved.has(point)) return;
        if (isStraight(before, point)) addRule(boxOf([before, point]));
        else slopes.push(boxOf([before, point]));
      });
    };
    const { lightness, opacity } = colourOf(this.pdfium, object);
    const boxes = outlines.map(boxOf);
    // A border may be drawn as the space between two rectangles.
    const isRing =
      boxes.length === 2 &&
      outlines.every(isRectangle) &&
      areaOf(shared(boxes[0] as Box, boxes[1] as Box)) > areaOf(around(boxes)) * 0.6;
    for (const [i, points] of outlines.entries()) {
      const whole = boxes[i] as Box;
      const isPainted = stroked || (filled && heightOf(whole) > 0);
      if (isPainted && isDash(whole) && holds(clip, whole) && this.isInked(object, stroked !== 0, matrix))
        dashes.push({ ...whole, order: this.order });
      if (stroked && isRectangle(points) && points.length > 3 && isSmallSquare(whole)) squares.push(whole);
      else if (stroked || (filled && isRing)) addSides(points);
      if (curved.size > 0 && !isThin(whole)) shapes.push(whole);
      if (!filled || opacity === 0 || isRing) continue;
      const box = shared(whole, clip);
      if (isThin(box)) {
        addRule(whole);
        continue;
      }
      const plain = isRectangle(points) && curved.size === 0;
      const opaque = plain && clip.exact && outlines.length === 1 && !call.FPDFPageObj_HasTransparency(object);
      paints.push({ ...box, order: this.order, opaque });
      if (plain && lightness < 0.99) shades.push(box);
    }
  }

  visit(object: number, outer: Matrix, within: Box): void {
    const { call } = this.pdfium;
    const { texts, rules, pictures, paints } = this.drawing;
    enforce("things on a page", ++this.order, "A page");
    if (this.hidden.has(object)) return;
    const type = call.FPDFPageObj_GetType(object);
    if (type === TEXT)
      texts.set(object, {
        order: this.order,
        clip: this.clipOf(object, outer, within),
        ink: this.boundsOf(object, outer),
      });
    else if (type === PATH) this.path(object, outer, within);
    else if (type === IMAGE || type === SHADING) {
      const box = { ...shared(this.boundsOf(object, outer), this.clipOf(object, outer, within)), order: this.order };
      if (areaOf(box) === 0) return;
      paints.push(box);
      if (type === IMAGE) pictures.push(box);
      if (isThin(box)) rules.push(box);
    } else if (type === FORM) {
      const clip = this.clipOf(object, outer, within);
      const inner = { ...clip, exact: clip.exact && !call.FPDFPageObj_HasTransparency(object) };
      const matrix = this.matrixOf(object, outer);
      for (let i = 0, count = call.FPDFFormObj_CountObjects(object); i < count; i++)
        this.visit(call.FPDFFormObj_GetObject(object, i), matrix, inner);
    }
  }
}

export function drawingOf(
  pdfium: Pdfium,
  page: number,
  shown: Matrix,
  whole: Box,
  hidden: ReadonlySet<number>,
): Drawing {
  const walk = new Walk(pdfium, hidden);
  for (let i = 0, count = pdfium.call.FPDFPage_CountObjects(page); i < count; i++)
    walk.visit(pdfium.call.FPDFPage_GetObject(page, i), shown, whole);
  return walk.drawing;
}
