// The door of identity/: labelled lines → a product's name, model and numbers.

export { identityOfDocument } from "./document.ts";
export type { Identity } from "./fields.ts";
export { Identities } from "./identities.ts";
export { nameProduct } from "./name.ts";
