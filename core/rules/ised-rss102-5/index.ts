import { DISTANCES_MM, exemptionTable, FREQUENCIES_MHZ } from "../ised-rss102/figures.ts";
import { rss102 } from "../ised-rss102/index.ts";

export const isedIssue5 = rss102(
  {
    id: "ised-rss102-5",
    revision: 2,
    title: "ISED RSS-102 Issue 5",
    market: "CA",
    citation: "ISED RSS-102, Issue 5",
    citedAs: "rss[ -]?102[ ,:(]*issue[ :]*0?5|issue 5 of rss[ -]?102",
    dates: "replaced by Issue 6 on 15 December 2024",
  },
  exemptionTable({
    name: "Exemption table of Issue 5",
    shown: "by frequency and distance, in",
    unit: "mW",
    clause: "RSS-102 Issue 5, SAR exemption table",
    provenance: "verified",
    value: {
      frequenciesMHz: FREQUENCIES_MHZ,
      distancesMm: DISTANCES_MM,
      limitsMw: [
        [71, 101, 132, 162, 193, 223, 254, 284, 315, 345],
        [52, 70, 88, 106, 123, 141, 159, 177, 195, 213],
        [17, 30, 42, 55, 67, 80, 92, 105, 117, 130],
        [7, 10, 18, 34, 60, 99, 153, 225, 316, 431],
        [4, 7, 15, 30, 52, 83, 123, 173, 235, 309],
        [2, 6, 16, 32, 55, 86, 124, 170, 225, 290],
        [1, 6, 15, 27, 41, 56, 71, 85, 97, 106],
      ],
    },
  }),
);
