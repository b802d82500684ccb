import { DISTANCES_MM, exemptionTable, FREQUENCIES_MHZ } from "../ised-rss102/figures.ts";
import { rss102 } from "../ised-rss102/index.ts";

export const isedIssue6 = rss102(
  {
    id: "ised-rss102-6",
    revision: 2,
    title: "ISED RSS-102 Issue 6",
    market: "CA",
    citation: "ISED RSS-102, Issue 6",
    citedAs: "rss[ -]?102[ ,:(]*issue[ :]*0?6|issue 6 of rss[ -]?102",
    dates: "mandatory since 15 December 2024",
  },
  exemptionTable({
    name: "Exemption table of Issue 6",
    shown: "by frequency and distance (checked only for 2450 and 5800 MHz at 5–25 mm, second-hand), in",
    unit: "mW",
    clause: "RSS-102 Issue 6, SAR exemption table",
    provenance: "unverified",
    value: {
      frequenciesMHz: FREQUENCIES_MHZ,
      distancesMm: DISTANCES_MM,
      limitsMw: [
        [45, 116, 139, 163, 189, 216, 246, 280, 319, 362],
        [32, 71, 87, 104, 124, 147, 175, 208, 248, 296],
        [21, 32, 41, 54, 72, 96, 129, 172, 228, 298],
        [6, 10, 18, 33, 57, 92, 138, 194, 257, 323],
        [3, 7, 16, 32, 56, 89, 128, 170, 209, 245],
        [2, 6, 15, 29, 50, 72, 94, 114, 134, 158],
        [1, 5, 13, 23, 32, 41, 54, 74, 102, 128],
      ],
      checked: { frequenciesMHz: [2450, 5800], upToMm: 25 },
    },
  }),
);
