// Layers that are switched off. PDFium honours them when it draws, but tells nobody: so it is asked to draw each alone.
import { enforce } from "../limits.ts";
import { FORM, PATH, TEXT } from "./drawing.ts";
import { OUT_BYTES, type Pdfium } from "./pdfium.ts";

/** More groups than this on one page are the parts of a chart or a drawing. */
const MOST_TRIED = 300;
/** The sides of the bitmaps, in pixels. A glance at a group's first few objects nearly always finds it shown. */
const [GLANCE, CLOSE_LOOK] = [128, 1024];
const FEW = 4;
const BGRA = 4;

/** Objects that are shown or hidden together: they lie in one form, within the same marks of layers. */
interface Group {
  /** The forms around them. A form may be on a layer, and does not say so. */
  forms: number[];
  isMarked: boolean;
  /** Its text and paths. */
  objects: number[];
}

/** The marks of the layers on which an object lies. */
function layersOf({ call, out, view }: Pdfium, object: number): number[] {
  const layers: number[] = [];
  for (let i = call.FPDFPageObj_CountMarks(object) - 1; i >= 0; i--) {
    const mark = call.FPDFPageObj_GetMark(object, i);
    call.FPDFPageObjMark_GetName(mark, out + 4, OUT_BYTES - 4, out);
    // "OC" in UTF-16, and a zero.
    if (view().getUint32(out, true) === 6 && view().getUint32(out + 4, true) === 0x43004f) layers.push(mark);
  }
  return layers;
}

function groupsOf(pdfium: Pdfium, page: number): { groups: Group[]; all: number[] } {
  const { call } = pdfium;
  const groups = new Map<string, Group>();
  const all: number[] = [];
  const visit = (object: number, forms: number[], isInLayer: boolean) => {
    enforce("things on a page", all.push(object), "A page");
    const [type, layers] = [call.FPDFPageObj_GetType(object), layersOf(pdfium, object)];
    const isMarked = isInLayer || layers.length > 0;
    if (type === FORM)
      for (let i = 0, count = call.FPDFFormObj_CountObjects(object), inner = [...forms, object]; i < count; i++)
        visit(call.FPDFFormObj_GetObject(object, i), inner, isMarked);
    if ((type !== TEXT && type !== PATH) || (!isMarked && forms.length === 0)) return;
    const key = `${forms.at(-1)} ${layers}`;
    const group = groups.get(key) ?? { forms, isMarked, objects: [] };
    groups.set(key, group);
    group.objects.push(object);
  };
  for (let i = 0, count = call.FPDFPage_CountObjects(page); i < count; i++)
    visit(call.FPDFPage_GetObject(page, i), [], false);
  return { groups: [...groups.values()], all };
}

/** Whether anything was drawn on a transparent bitmap, which is then destroyed. */
function hasInk({ call, bytes }: Pdfium, bitmap: number): boolean {
  if (!bitmap) return false;
  const size = call.FPDFBitmap_GetStride(bitmap) * call.FPDFBitmap_GetHeight(bitmap);
  const isInked = !Buffer.alloc(size).equals(bytes(call.FPDFBitmap_GetBuffer(bitmap), size));
  call.FPDFBitmap_Destroy(bitmap);
  return isInked;
}

/**
 * Takes the text and paths that a viewer does not show out of the page in memory, and returns them.
 * `untold` are those on a layer of which it could not be learned whether it is shown. They stay.
 */
export function switchOffHidden(
  pdfium: Pdfium,
  document: number,
  page: number,
): { hidden: Set<number>; untold: Set<number> } {
  const { call } = pdfium;
  const [hidden, untold] = [new Set<number>(), new Set<number>()];
  const { groups, all } = groupsOf(pdfium, page);
  if (groups.length === 0) return { hidden, untold };
  const turn = (objects: number[], on: boolean) => {
    for (const object of objects) call.FPDFPageObj_SetIsActive(object, Number(on));
  };
  const draws = (objects: number[], side: number) => {
    const bitmap = call.FPDFBitmap_CreateEx(side, side, BGRA, 0, 0);
    call.FPDFBitmap_FillRect(bitmap, 0, 0, side, side, 0);
    turn(objects, true);
    call.FPDF_RenderPageBitmap(bitmap, page, 0, 0, side, side, 0, 0);
    turn(objects, false);
    return hasInk(pdfium, bitmap);
  };
  const isShown = ({ forms, objects }: Group) =>
    draws([...forms, ...objects.slice(0, FEW)], GLANCE) || draws([...forms, ...objects], CLOSE_LOOK);
  // Text also draws nothing where its font has no glyphs, or where it was recognised in a scan.
  const wouldShow = ({ objects }: Group) => {
    const texts = objects.filter((object) => call.FPDFPageObj_GetType(object) === TEXT);
    return (
      texts.length === 0 ||
      texts.some((text) => hasInk(pdfium, call.FPDFTextObj_GetRenderedBitmap(document, page, text, 1)))
    );
  };
  turn(all, false);
  for (const [i, group] of groups.entries()) {
    const isTried = i < MOST_TRIED;
    if (isTried && isShown(group)) continue;
    const fate = isTried && wouldShow(group) ? hidden : group.isMarked ? untold : undefined;
    for (const object of group.objects) fate?.add(object);
  }
  turn(
    all.filter((object) => !hidden.has(object)),
    true,
  );
  return { hidden, untold };
}
