// The name that a document's one product is shown by.
import { textOf } from "../../documents/index.ts";
import { keyOf } from "../finding.ts";
import { type Claim, givenClaim } from "../lexicon/index.ts";
import type { linkNotes } from "../link/index.ts";
import type { Identity } from "./fields.ts";

const VERSION = /^(?:v|ver|version|rev|revision|mk)?[. ]*(?:\d{1,2}(?:\.\d+)*[a-z]?|[a-z])$/i;
const namesProduct = ({ meaning }: Claim) => meaning === "product";

/** Its model, unless that is only a version. Without a name either, its number. A name with no number beside it may be any words of a title. */
function shownName({ name, model, fccId, ic, reportNumber }: Identity): string | undefined {
  if (!(model ?? fccId ?? ic ?? reportNumber)) return undefined;
  if (name && model && VERSION.test(model)) return `${name} ${model}`;
  return model ?? name ?? (fccId ? `FCC ID ${fccId}` : ic && `IC ${ic}`);
}

/** Gives every row that name. Where a column tells products apart, or a name was supplied for want of one, nothing changes. */
export function nameProduct(linked: ReturnType<typeof linkNotes>, identity: Identity, isSupplied: boolean): void {
  const parts = [...linked.parts, ...linked.forms.map(({ part }) => part)];
  const earlier = textOf(parts[0]?.names.find(namesProduct)?.given?.cell).trim();
  const name = shownName({ ...identity, model: identity.model ?? (earlier || undefined) });
  const hasColumn = parts.some(({ block }) => block.lanes[0]?.some(namesProduct));
  if (!name || hasColumn || (isSupplied && !earlier) || keyOf(name) === keyOf(earlier)) return;
  const claim = givenClaim("Product", { cell: name }, "product");
  for (const part of parts) part.names = [claim, ...part.names.filter((one) => !namesProduct(one))];
  for (const one of [...linked.placed, ...linked.doubts]) if (one.product === keyOf(earlier)) one.product = "";
}
