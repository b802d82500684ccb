// The sentences that raise no doubt, whatever words they have.
import { says, type Test, unless } from "./rule.ts";

export interface Harmless {
  id: string;
  match: Test;
  /** Lines that would raise a doubt but for it; and that still do. */
  examples: string[];
  never: string[];
}

const PRODUCT = "device|product|unit|equipment|model|transmitter|terminal|radio|eut|dut";

export const speaksOfProduct = says([
  `(?<!(?:of|if|when|whether|where|that|which|and|unless) )(?:this|the|our) (?:${PRODUCT})(?:,[^,]+,)? (?:is|was|can|may|will|has|comes|ships|falls|qualifies|counts)`,
  "^(?:for [\\w -]+,? )?the \\w+ (?:is|can be|may be) (?:also )?(?:held|worn|carried|clipped)",
  "^(?:it|we|eut|dut|users|customers|staff|some|many|most)|(?:is|are) (?:also )?(?:supplied|shipped|sold|packed)|in the box|firmware|our",
  `^(?:${PRODUCT}|exposure) (?:class|category|type|classification)[:,]`,
]);

const DEFINITION: Harmless = {
  id: "definition",
  match: unless(
    says([
      "defin(?:e[sd]?|itions?)|(?<!no |by )means|the term|refers to|(?:portable|mobile|fixed|worn|held|wearable|such) (?:devices|transmitters|products|equipments|radios|stations)",
      "^(?:an?|any|for(?: an?)?) (?:portable|mobile|fixed|body-worn|hand-?held|limb-worn) (?:device|transmitter|equipment)|^(?:for )?(?:devices|transmitters|products)",
      "^(?:portable|mobile)[\\w ]{0,12}[:,(=-].*(?:20 ?cm|200 ?mm|0\\.2 ?m)|^an? (?:device|transmitter|product) (?:that|which|used|operat\\w+)|appl(?:y|ies) (?:in situations|when|where|to (?:persons|situations))",
      "d[eé]finie?s?|definiert|se define|definit[oi]|gedefinieerd|定义|定義|是指|정의|appareils portables|tragbare ger[aä]te|dispositivos port[aá]tiles",
    ]),
    speaksOfProduct,
  ),
  examples: [
    "A portable device is defined as a transmitting device designed to be used so that the radiating structure of the device is within 20 cm of the body.",
    "Portable Device (Human Body distance < 20cm)",
    "Portable devices are evaluated for SAR.",
  ],
  never: ["The device is portable, as defined in 47 CFR 2.1093."],
};

const QUOTED_RULE: Harmless = {
  id: "quoted-rule",
  match: unless(
    says([
      "cfr|§|kdb|rss-? ?\\d+|[12]\\.1(?:09[13]|3\\d\\d)|(?:en|iec|ieee|ansi) ?c?\\d\\d+|icnirp|oet|council recommendation|safety code|directive|shall",
      "(?:sar|mpe|exposure|exclusion|exemption|test|power) (?:limits?|thresholds?)|limits? (?:for|of|on) (?:\\w+ )?(?:general|occupational|exposure|head|body|the public)|basic restrictions?|reference levels?",
      "general population|uncontrolled|whole[ -]body|head and trunk|(?:1|10)[ -]?g(?:rams?)? .*(?:1|10)[ -]?g|(?:1|10)-g limit|averaged over (?:any|a|the whole|the body|\\d+ ?(?:g|min))|averaging time|σ|∑",
    ]),
    speaksOfProduct,
  ),
  examples: [
    "KDB 447498 gives thresholds for body-worn and hand-held use.",
    "Limits for General Population/Uncontrolled Exposure, such as of the public",
  ],
  never: ["It is worn on the belt, so 47 CFR 2.1093 applies."],
};

const WARNING: Harmless = {
  id: "warning",
  match: says([
    "(?:requires?|needs?|subject to) (?:an? |its own )?(?:separate|additional|further|new|another|fresh|re-?)[ \\w-]{0,24}(?:approv|evaluat|assess|authori|certif|test|filing)\\w*",
    "(?:separate|additional|further|new) [\\w -]{0,20}(?:approval|evaluation|assessment|authori[sz]ation|certification|testing) (?:is|will be|would be) (?:required|needed)",
    "^portable (?:hosts|use|operation) (?:is|are) not covered|handset is (?:covered by|(?:the )?subject of) (?:an? separate|another) (?:filing|application|report)",
    "(?:must|should|has to|would have to) be re-?(?:evaluat|assess|test|certif)\\w+|would (?:need|require) (?:an? )?(?:sar|evaluation)|voids?|invalidates?|no longer (?:considered )?valid|permissive change",
    "^(?:if|where|when|should) .*(?:sar|evaluation|testing|assessment) (?:is|are|would be|may be) (?:required|needed)|(?:may|might) not (?:comply|ensure compliance)|should be avoided",
    "pacemakers?|physician|implanted medical|hearing aids?|^(?:\\w+: )?(?:always |please )?(?:keep|maintain|ensure|make sure) .*(?:at least|minimum|away|or more)",
  ]),
  examples: [
    "Use in a portable host requires a separate approval.",
    "If the antenna is closer than 20 cm to the user, SAR evaluation is required.",
    "The handset is covered by a separate filing.",
    "A shorter cable could void the user's authority to operate the equipment.",
  ],
  never: ["A portable version is also offered."],
};

const PAPERWORK: Harmless = {
  id: "paperwork",
  match: says([
    "^(?:applicant|manufacturer|(?:test )?lab(?:oratory)?|issued by|address|brand|customer|client|contact)(?: \\w+)? ?[:,]",
    "(?:version|revision|cop(?:y|ies|ying)|cover|replication) of (?:this|the) report|(?:this|the) report (?:supersedes|replaces|may)|reproduc\\w+|terms and conditions|liabilit\\w+|differ (?:only )?in (?:\\w+ )?colou?r|copyright|trademark|(?:to|at|by) (?:the|our) lab(?:oratory)?",
    "harmful interference|class [ab] digital|choking|swallow\\w*|dispos(?:e|al)|recycl\\w+|safety (?:glasses|goggles|shoes)|protective (?:gloves|clothing|equipment)|^(?:\\w+: )?(?:always )?wear (?!it|the)",
  ]),
  examples: [
    "Applicant: Portable Power Systems",
    "This report supersedes the previous version.",
    "The limits protect against harmful interference in a residential installation.",
    "Installers should wear safety glasses.",
  ],
  never: ["The applicant markets the unit as a wearable."],
};

const CHOICES: Harmless = {
  id: "choices",
  match: says(
    "portable(?: device)?(?:[,/]| /| or| and)? ?(?:mobile|fixed)|(?:mobile|fixed)(?: device)?(?:[,/]| /) ?portable(?! use)|^(?:\\w+ ){0,4}(?:mobile|fixed) (?:or|and) portable",
  ),
  examples: ["Category (portable / mobile / fixed), mobile"],
  never: ["Category, portable"],
};

export const METHOD: Harmless = {
  id: "method",
  match: unless(
    says([
      "(?:during|for|in|throughout) (?:the |all |each |these |this )?(?:\\w+ )?(?:test|measurement)(?:s|ing)?|test (?:mode|software|firmware|signal|set-?up|site|engineer|lab\\w*|tool|fixture|jig|port|cable)",
      "(?:was|were) (?:\\w+ly )?(?:set|configured|programmed|commanded|placed|positioned|connected|rotated|operated|put|made to)|turntable|chamber|analy[sz]er|power (?:meter|sensor)|calibrat\\w+|uncertaint\\w+|keep the eut|orthogonal|probes?|simulator",
    ]),
    says("customers?|users?|owners?|installers?|in (?:service|use|the field|normal use)|production|shipp\\w+|sold|but"),
  ),
  examples: [
    "The EUT was set to transmit continuously during the test.",
    "The cable between the EUT and the analyzer may add a loss.",
  ],
  never: ["The continuous test mode can be enabled by the user."],
};

export const HARMLESS: readonly Harmless[] = [DEFINITION, QUOTED_RULE, WARNING, PAPERWORK, CHOICES, METHOD];
