// The signs of the documents that come with an exposure report. What an exposure report may say too weighs little.
import type { OtherKind } from "./kind.ts";
import { ENOUGH, type Signs, sign } from "./sign.ts";

const RADIO_STANDARDS =
  "15\\.(?:10[79]|2[0-5]\\d|407)|part (?:15[a-e]?|2[247]|90)|(?:en|etsi) ?30[0-3] ?\\d{3}|rss[ -]?(?:gen|2[14][07])|ices-003|c63\\.(?:4|10|26)";
const OTHER_STANDARDS = "cispr|550[1-3]\\d|61000|62368|60950|60335|61010|60068|62321|62133|1275/2008";

const TEST_REPORT: Signs = {
  titles: [
    sign(
      ENOUGH,
      `(?:emc|emi|emissions?|immunity|radio|spectrum|dfs|lvd|(?:electrical|product) safety|^safety|rohs|${RADIO_STANDARDS}|${OTHER_STANDARDS}).{0,40} (?:report|test results)`,
      ["EMC TEST REPORT", "FCC Part 15.247 test report", "Radio report"],
      ["Test report"],
    ),
    sign(
      2,
      "(?:test|testing|measurement|fcc|rf) report|test data|pr[uü]fbericht|rapport d'essais?|informe de ensayos?|rapporto di prova|[检测][测试]报告|[檢測][測試]報告|試験(?:報告|成績)書|시험 ?성적서",
      ["TEST REPORT", "Prüfbericht", "检测报告"],
    ),
  ],
  contents: [
    sign(1, RADIO_STANDARDS, ["47 CFR 15.247", "ETSI EN 300 328"], ["47 CFR 2.1091"]),
    sign(1, OTHER_STANDARDS, ["EN IEC 62368-1", "EN 55032"], ["EN 62311"]),
    sign(1, "(?:spurious|radiated|conducted|unwanted) emissions?|st[oö]raussendung|杂散", ["Radiated emissions"]),
    sign(1, "(?:occupied|\\d+ ?db|99 ?%) (?:channel )?bandwidth", ["6 dB bandwidth"]),
    sign(1, "band[ -]?edges?|restricted bands?|out-of-band", ["Band edge"]),
    sign(1, "spectral density|dwell time|frequency stability|receiver blocking|channel move time", ["Dwell time"]),
    sign(1, "quasi-peak|lisn|rbw|turn ?table|spectrum analy[sz]er", ["RBW 100 kHz"]),
    sign(1, "(?:radiated|conducted|surge) immunity|fast transients?|voltage dips|performance criteri\\w+", [
      "Electrical fast transients",
    ]),
    sign(3, "creepage|possible test case verdicts|electric strength", ["Clearances and creepage distances"]),
    sign(3, "hexavalent|pbdes?|phthalates?", ["Hexavalent chromium"]),
    sign(1, "test (?:date|method|results?)|date of test", ["Test Date: 2019.04.25"]),
  ],
};

const GRANT: Signs = {
  titles: [
    sign(
      ENOUGH,
      [
        "grant of (?:equipment )?(?:authori[sz]ation|certification)|certifica(?:te|t|do|to)(?! (?:no|number|#|\\d))|type[ -](?:approval|examination)",
        "(?:declaration|attestation|verification|statement) of conformity|konformit[aä]tserkl[aä]rung|d[eé]claration (?:ue )?de conformit[eé]|declaraci[oó]n (?:ue )?de conformidad|dichiarazione di conformit[aà]",
        "zertifikat|bescheinigung|证书|證書|認証書|인증서|符合性声明",
      ],
      ["GRANT OF EQUIPMENT AUTHORIZATION", "EU-Type Examination Certificate", "Supplier's declaration of conformity"],
      ["TEST RESULT CERTIFICATION", "Certificate #2732.01", "A2LA Certificate 2732.01"],
    ),
  ],
  contents: [
    sign(3, "is hereby (?:issued|granted)|name of grantee|date of grant|grant notes", ["Date of Grant: 04/26/2021"]),
    sign(2, "not transferable|under the authority of|certificate holder|holder of (?:the )?certificate", [
      "Issued Under the Authority of the",
    ]),
    sign(3, "^certificate (?:no|number)", ["Certificate Number: 21-118"], ["A2LA certificate number 2732"]),
    sign(2, "this certificate|certification (?:no|number)|num[eé]ro de certifi\\w+", [
      "This certificate is valid for five years.",
    ]),
    sign(2, "(?:our|its|the) sole responsibility|this is to certify|has been (?:certified|granted)", [
      "We declare under our sole responsibility",
    ]),
    sign(
      2,
      "type[ -](?:examination|approval|based) certificate|technical acceptance certificate|(?:certificate|attestation) of (?:conformity|compliance)|radio equipment list|construction (?:type|design) certif\\w+",
      ["Technical Acceptance Certificate"],
    ),
    sign(1, "notified body|certification body|essential requirements?", ["Notified Body 0370"]),
  ],
};

const ANTENNA: Signs = {
  titles: [
    sign(
      ENOUGH,
      "antennas? (?:[\\w-]+ )?(?:data ?sheet|spec(?:ification)?s?|approval sheet|report)|(?:data ?sheet|specification)\\W.{0,30}antenna$|antennendatenblatt|天[线線].{0,4}(?:规格|規格|承[认認]|报告)",
      ["Antenna Datasheet", "Antenna gain report", "Datasheet: 868 MHz whip antenna", "天线规格书"],
      ["Antenna gain"],
    ),
    sign(2, "antenna|天[线線]", ["Ceramic chip antenna"]),
  ],
  contents: [
    sign(2, "v\\.?s\\.?w\\.?r|return loss|s11|驻波|駐波", ["VSWR: 2.0 max"]),
    sign(1, "(?:radiation|gain|[23]d) patterns?|beam ?width|[eh]-plane|方向图", ["Radiation pattern"]),
    sign(1, "polari[sz]ation\\W+(?:linear|vertical|circular|[rl]hcp)|omni-?directional|极化", ["Polarization: linear"]),
    sign(1, "efficiency ?[(:|]|(?:radiation|total|antenna) efficiency|效率", ["Efficiency (%)"]),
    sign(1, "impedance\\W+(?:ohms?\\W+)?50|阻抗", ["Impedance: 50 Ω"]),
  ],
};

const MANUAL: Signs = {
  titles: [
    sign(
      ENOUGH,
      [
        "manual(?= (?:for|de|v\\w*\\d)| ?[^a-z ]|$)|handbook|(?:user|owner|operator)'?s? guide|(?:start|installation|setup|design|integration|reference) guide|quick ?start|(?:operating|installation|safety) instructions|instructions for use",
        "data ?sheet|product (?:specifications?|brief\\w*)|application note",
        "(?:bedienungs|betriebs|gebrauchs)anleitung|\\w*handbuch|datenblatt|mode d'emploi|manuel|fiche technique|manuale|handleiding|说明书|說明書|手册|手冊|规格书|取扱説明書|설명서|руководство",
      ],
      ["HB7 user manual", "Quick Start Guide", "Lark L1 module datasheet", "Bedienungsanleitung"],
      ["Guidance v06", "Manual call point"],
    ),
  ],
  contents: [
    sign(
      2,
      "(?:this|read the) (?:user'?s? )?(?:manual|guide|data ?sheet)|thanks?(?: you)?(?: very much)? for (?:choosing|purchasing|buying)",
      ["Thank you for choosing our radio"],
    ),
    sign(2, "(?:package|box) contents|in the box|getting started|troubleshooting|factory reset", ["Box contents"]),
    sign(2, "void the user'?s authority|reorient or relocate|accept any interference", [
      "Reorient or relocate the receiving antenna.",
    ]),
    sign(
      2,
      "absolute maximum ratings?|(?:electrical|dc) characteristics|recommended operating conditions|电气特性|极限参数",
      ["Absolute Maximum Ratings"],
    ),
    sign(2, "pin ?(?:out|description|definition|configuration|assignment)s?|ordering information|reflow|[引管]脚", [
      "Pin assignment",
    ]),
    sign(1, "^[\\d. ]*(?:main |key |product )?features:?$", ["2. Features:"]),
    sign(1, "warranty|customer (?:service|support)|technical support", ["Limited warranty"]),
    sign(1, "your (?:device|computer|laptop|phone|network|body|product)|allows you to", ["Connect your laptop."]),
    sign(1, "(?:press|click|tap|plug) (?:the|on|in|and hold)", ["Press and hold the button."]),
  ],
};

const OTHER: Signs = {
  titles: [
    sign(
      ENOUGH,
      [
        "letter of (?:authori[sz]ation|agency)|(?:authori[sz]ation|agency|agent) letter|agent authori[sz]ation|power of attorney|confidentiality",
        "photo(?:graph)?s|(?:eut|test|set[ -]?up) photo|label (?:and |& )?location|schematics?|block diagram|bill of materials?|parts list|invoice|quotation$|purchase order",
      ],
      ["Letter of Authorization", "Request for confidentiality", "External Photos", "Block diagram"],
      ["Cover letter", "Wi-Fi photo frame"],
    ),
  ],
  contents: [
    sign(3, "0\\.45[79]|trade secrets?|withheld from public", ["Pursuant to 0.457 and 0.459"]),
    sign(3, "act (?:on our behalf|as our agent)|2\\.911|anti-drug", ["We authorize them to act on our behalf."]),
    sign(ENOUGH, "(?:ex|in)ternal photos|set-?up photos|label (?:and |& )?location|constructional details", [
      "FCC ID: 2ZZQQ-HB7 External Photos",
    ]),
    sign(3, "differences? between (?:the )?(?:models|product)|model differences?", [
      "Declaration of model differences",
    ]),
    sign(1, "dear|sincerely|to whom it may concern|yours faithfully|oakland mills", ["Dear Sir or Madam,"]),
  ],
};

/** Of two that weigh the same, the earlier holds. */
export const OTHERS: [OtherKind, Signs][] = [
  ["antenna", ANTENNA],
  ["test-report", TEST_REPORT],
  ["grant", GRANT],
  ["manual", MANUAL],
  ["other", OTHER],
];
