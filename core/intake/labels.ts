import { isEmpty, type Row, textOf } from "../documents/index.ts";
import { fold, saysNothing } from "../quantities/fold.ts";
import type { Column } from "./columns/column.ts";
import type { Plan } from "./plan.ts";
import { remembered } from "./remembered.ts";

export interface Labels {
  product: string | undefined;
  radio: string | undefined;
  mode: string | undefined;
}

export const NO_LABELS: Labels = { product: undefined, radio: undefined, mode: undefined };

const DITTO = /^(?:"|''|”|〃|ditto|same|same as above|同上)$/i;

const folded = remembered(fold);

/** Names that differ only in case or spacing are one name. */
export const keyOf = (name: string | undefined): string => (name === undefined ? "" : folded(name));

/** The label in a row; "" where the row says that there is none, and undefined where it is blank. */
function labelIn(columns: readonly Column[], row: Row): string | undefined {
  let label: string | undefined;
  for (const column of columns) {
    const cell = column.given ? column.given.cell : row.cells[column.index];
    if (isEmpty(cell)) continue;
    const text = textOf(cell).trim();
    if (text.length <= 13 && DITTO.test(text)) continue;
    label = saysNothing(text) ? (label ?? "") : label ? `${label} ${text}` : text;
  }
  return label;
}

/** A row's labels. A blank one takes the value above, within one product. */
export function labelsOf({ columns, supplied }: Plan, row: Row, above: Labels): Labels {
  const product =
    labelIn(columns.product, row) || above.product || labelIn(supplied.product ? [supplied.product] : [], row);
  const sameProduct = product === above.product || keyOf(product) === keyOf(above.product);
  const radio = (labelIn(columns.radio, row) ?? (sameProduct ? above.radio : undefined)) || undefined;
  const mode =
    (labelIn(columns.mode, row) ?? (sameProduct && radio === above.radio ? above.mode : undefined)) || undefined;
  return { product, radio, mode };
}
