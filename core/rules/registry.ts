import { auRpsS1 } from "./au-rps-s1/index.ts";
import type { Edition } from "./edition.ts";
import { euEn62479 } from "./eu-en62479/index.ts";
import { fcc2021 } from "./fcc-2021/index.ts";
import { fccD01 } from "./fcc-d01/index.ts";
import { isedIssue5 } from "./ised-rss102-5/index.ts";
import { isedIssue6 } from "./ised-rss102-6/index.ts";

export const EDITIONS: readonly Edition[] = [fccD01, fcc2021, isedIssue5, isedIssue6, euEn62479, auRpsS1];

export const DEFAULT_EDITION = fccD01;

/** What no edition assesses. */
export const NEVER_ASSESSED: readonly string[] = [
  "Whether the sheet's measurements, gains and distances are true, and whether it lists every transmitter.",
  "SAR itself: a measured SAR is only compared with its limit.",
  "Wireless power transfer, reflections that the file does not name, and transmitters of other products nearby.",
  "Any other requirement for certification, such as limits on output power.",
];

/** The edition with this id. A user's table stands before a built-in edition of the same id. */
export const findEdition = (id: string, own: readonly Edition[] = []): Edition | undefined =>
  [...own, ...EDITIONS].find((edition) => edition.id === id);
