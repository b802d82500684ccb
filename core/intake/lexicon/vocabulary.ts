// Every word that a heading, a label or a sentence is recognised by. A new spelling or language is one more entry.
import { compiledOnce } from "../../quantities/compiled.ts";
import { words } from "./pattern.ts";

export const WORDS = {
  // What is measured
  frequency: [
    "frequenc(?:y|ies)|freq|frq|^f ?(?:c|o|0|low|high|min|max)?$|carrier$",
    "\\w*frequenz\\w*|fr[eé]quence|frecuencia|frequenza|frequentie|frequ[eê]ncia|frekvens|cz[eę]stotliwo\\w*|частот|频率|頻率|周波数|주파수",
  ],
  power: [
    "powers?|pwr|output|^(?:max\\.? )?p ?(?:out|max|avg?|cond|t|tx|peak|pk)?$|^pt|pout|pmax|pavg?|tx level|rf level",
    "\\w*leistung|puissance|pot[eê]ncia|potenza|\\w*vermogen|\\w*effekt|moc|мощност|功率|電力|出力|전력|출력",
  ],
  eirp: [
    "e\\.? ?i\\.? ?r\\.? ?p|eirp\\w+|radiated|isotropic(?:ally)?|p\\.?i\\.?r\\.?e|эиим|辐射|輻射|等価等方",
    "(?:^|product )p ?[x×*·]? ?g(?=$| [a-z])",
  ],
  erp: ["(?<!i\\.? ?)e\\.? ?r\\.? ?p|effective radiated"],
  field: [
    "field(?: strength)?(?! (?:model|formula|equation))|e-?field|^e$|^fs$|feldst[aä]rke|场强|場強|電界強度|전계 ?강도",
  ],
  gain: [
    "gains?|^g(?:t|ant)?$|\\w*gewinn|ganancia|guadagno|ganho|\\w*versterking|\\w*winst|zysk|усилени|增益|利得|이득",
  ],
  loss: ["loss(?:es)?|\\w*d[aä]mpfung|\\w*verl(?:ust|ies)|pertes?|p[eé]rdidas?|损耗|損耗|損失|손실"],
  tolerance: [
    "toler[ae]nces?|tol|variation|var(?:y|ies)|toleran(?:z|tie|cia)|tol[eé]rance|tolleranza",
    "допуск|公差|容差|误差|許容差|허용 ?오차",
  ],
  duty: [
    "duty(?:[ -]?(?:cycle|factor|ratio))?|dutycycle|division factor|^d\\.?c\\.?$|^df$|time[ -]?slots?|slots?",
    "tastgrad|tastverh[aä]ltnis|rapport cyclique|ciclo de trabajo|占空比|佔空比|デューティー?|듀티",
  ],
  distance: [
    "distances?|dist|separation|separated|sep|spacing|gap|^[dr]$",
    "\\w*abstand|entfernung|dist[aâ]ncia|distanza|\\w*afstand|avst[aå]nd|odleg[lł]o\\w*|расстояни|距离|距離|거리",
  ],
  density: ["power density|densit(?:y|ies)|^(?:s|pd)(?: at)?$|mpe|leistungsdichte|densit[eé]|densidad|密度|밀도"],
  sar: ["sar"],
  reflection: ["ground[ -]reflect\\w+|reflection (?:factor|coefficient)|reflections?"],

  // What the lab concludes
  threshold: ["thresholds?|thresh|p ?th|erp ?th|(?:exclusion|exemption) (?:level|power)|seuil|阈值|閾值|门限|しきい値"],
  limit: [
    "limits?|requ\\w+ments?|allow(?:ed|able)|permitted|admissible|ref(?:erence|\\.)? levels?|restrictions?",
    "grenzwert|l[ií]mite|limiet|grenswaarde|предел|限值|限制|限度|基準|制限|기준|한계",
  ],
  permissible: ["permissible|^mpe$"],
  score: ["score|calc|calculat(?:ed|ions?)|computed|predicted|(?:exclusion|test|numeric) value|计算|計算|계산"],
  ratio: [
    "(?<!duty )ratios?|percent(?:age)? of|% of|fraction|quotient|/ ?(?:mpe|p ?th|erp ?th|thresholds?|limits?)|of (?:the )?(?:limit|threshold)|比值",
  ],
  result: [
    "results?|verdict|pass|fail|conclusion|compl(?:y|ies|iance|iant)|judge?ment|status|outcome|answer",
    "ergebnis|r[eé]sultat|resultado|resultaat|результат|结果|結果|结论|判定|결과|판정",
  ],
  exclusion: ["exclu(?:sion|ded)|exempt(?:ion|ed)?|豁免"],
  required: ["required|needed|necessary"],
  evaluated: [
    "evaluat(?:ed|ion) power|power (?:used|compared|for (?:evaluation|comparison))|compared power|rounded",
    "(?:greater|higher|larger) of|whichever is",
  ],
  safeDistance: [
    "(?:safe|safety|compliance|compliant|mpe|required|allowed|calculated|computed|keep-?out) (?:\\w+ )?(?:distance|separation)",
    "distance (?:to|at|for|where|needed|required) (?:\\S+ ){0,4}limit|limits? (?:\\w+ ){0,3}(?:reached|met) at|falls to (?:the )?limit at|sicherheitsabstand|安全距离",
  ],
  estimated: ["estimated?|est|estimation"],
  scaled: ["report(?:ed)?|scaled|adjusted|normali[sz]ed"],

  // Labels
  model: ["model|modell|mod[eè]le|modelo|модель|型号|型號|型番|모델"],
  product: [
    "products?|device|dut|eut|sku|equipment",
    "produkt|ger[aä]t|produit|producto|изделие|продукт|产品|產品|製品|제품",
  ],
  radio: ["radios?|transmitters?|module|interface|^tx$|funk|无线|無線|무선"],
  technology: ["technolog(?:y|ies)|tech|rat|system|wireless|技术"],
  mode: [
    "modes?|modulation|standard|protocol|data rate|config(?:uration)?|function|description",
    "modus|betriebsart|modo|режим|模式|调制|モード|모드",
  ],
  band: ["bands?|频段|頻段|バンド|대역"],
  channel: ["channels?|chan|ch|kanal|kanaal|canal|канал|信道|頻道|チャネル|채널"],
  group: ["simultaneous\\w*|simul|co-?(?:locat|transmi)\\w+|concurrent\\w*|groups?|同时|同時|동시"],
  exposure: [
    "exposure|condition|position|body (?:part|region)|use case|usage|sar type|tissue|exposition|暴露|ばく露|노출",
  ],
  population: ["population|environment|tier|(?:exposure|user) (?:category|class)"],
  unit: ["^units?$|^einheit$|^单位$|^單位$|^単位$|^단위$"],
  identity: [
    "fcc ?id|^ic(?: id| no\\.?| number)?$|ised (?:id|no|number)|applicant|manufacturer|customer|client|brand",
    "report (?:no|number|ref\\w*|id|#)|^report$",
  ],
  category: ["type|category|class|code|version|sample|rating|list"],
  accessory: ["antenn(?:as?|en?)|ant|cable|chip(?:set)?|adapt[eo]r|battery|difference|天线|天線"],
  antenna: ["^chain$|^port$|^ant(?:enna)?\\.?(?: (?:no|type|port|name|id)\\.?)?$"],
  remark: ["^(?:remarks?|notes?|comments?|bemerkung(?:en)?|opmerking(?:en)?)$|备注|備考|비고"],

  // What qualifies a figure
  conducted: [
    "conducted|cond|antenna (?:terminal|port|input|power)|(?:to|into) (?:the )?antenna|传导|傳導|伝導|空中線電力|전도",
  ],
  transmits: ["tx|rf|transmi\\w+|emits?|radiates?|sends?|sent|boost\\w*|amplif\\w+|reach(?:es)?|level"],
  tuneUp: ["tune[ -]?up|tuned?|turn[ -]?up|declared|调谐"],
  including: ["(?<!not )incl(?:ud(?:ing|e[sd]?)|\\.)?|inc|already|after|upper|corrected"],
  added: ["with|w/|plus|further|add(?:s|ed|itional)?|extra"],
  excluding: ["excl(?:uding|udes|\\.)?|without|w/o|before|lower|not includ\\w+"],
  target: ["target|nominal|rated|typical|目标|額定|额定|定格"],
  measured: ["measured|meas|actual|tested|gemessene?|gemeten|mesur[eé]e?|实测|實測|測定|측정"],
  measuring: [
    "(?:measur(?:ing|ement|ed)|meas\\.?|test site|chamber) (?:distance|dist|at)|messabstand|测量距离|測定距離",
  ],
  timeAveraged: [
    "time[ -]?(?:based )?(?:averag(?:ed?|ing)|avg)|source[ -]based?|sbta|twa|frame(?:[ -]?(?:averag\\w+|avg))?",
    "duty(?:[ -]?(?:cycle|factor))?[ -](?:corrected|adjusted)|时间平均|時間平均",
  ],
  average: ["averaged?|avg|ave|av|pavg?|mean|rms|mittlere|moyenne|gemiddeld|平均|평균"],
  spectral: ["spectral|p?psd"],
  burst: ["bursts?"],
  peak: ["peak|pk|ppeak|pep|spitzen\\w*|cr[eê]te|piek\\w*|峰值|ピーク|尖頭|첨두"],
  max: ["max|maximu[mn]|maximale?|maximaal|pmax|highest|worst|最大|최대"],
  chain: [
    "(?:chain|ant|antenna|port|core|path|output|天线)[ .#-]*(?:\\d{1,2}|[a-d])(?![\\d.])|tx ?\\d|(?:j|rf)\\d|^main$|^aux$|main$| aux$|^(?:main|aux) ant",
  ],
  perChain: ["(?:per|each|/) ?(?:tx |transmit )?(?:chain|port|antenna|path)"],
  chainCount: [
    "n ?tx|n ?ant|(?:number|no\\.?|#) of (?:tx |transmit\\w* |active )?(?:chains|antennas|ports|tx|outputs|paths)",
    "^(?:tx |transmit )?(?:chains|antennas)$|(?:chain|antenna) count",
  ],
  total: ["total|sum|summed|summation|combined|aggregate|σ|∑|mimo|\\d ?\\+ ?(?:[a-z]+ ?)?\\d|总|合計|合计"],
  directional: ["directional|composite"],
  array: ["beam-?forming|array|bf"],
  amplifier: ["pa|amp|amplifier|booster|fem|front[ -]end|repeater"],
  feeder: ["cable|feed(?:er|line)?|coax\\w*|line|insertion|connector|kabel\\w*|c[aâ]ble|线|線"],
  range: ["range"],
  end: ["low(?:est|er)?|mid(?:dle)?|high(?:est)?|start|stop|min(?:imum)?"],
  setting: ["setting|index|class|firmware|software"],
  reading: ["reading|raw"],
  people: [
    "(?:no|any)?body|anyone|wearers?|occupants?|users?|persons?|people|human|bystanders?|operators?|head|public|nearby",
  ],
} as const;

export type Tag = keyof typeof WORDS;

/** Words that change nothing in a heading. */
export const FILLERS =
  "the|an?|of|in|at|to|for|and|or|is|are|was|per|value|test|level|factor|[0-9]+[ -]?g(?:ram)?|standalone|used|its|this|has|be";

const PATTERNS = Object.entries(WORDS).map(([tag, spellings]) => [tag as Tag, compiledOnce(words(spellings))] as const);

export const tagsIn = (folded: string): Set<Tag> =>
  new Set(PATTERNS.filter(([, pattern]) => pattern().test(folded)).map(([tag]) => tag));

/** The text without the words of the vocabulary. */
export const withoutWords = (folded: string): string =>
  PATTERNS.reduce((rest, [, pattern]) => rest.split(pattern()).join(" ; "), folded);

const FOREIGN = new RegExp(
  Object.values(WORDS)
    .flatMap((spellings) => spellings.join("|").split("|"))
    .filter((spelling) => /^[а-я\u3000-\ud7a3]+$/.test(spelling))
    .join("|"),
  "gi",
);

/** How many Cyrillic and East Asian words of the vocabulary a text holds: only the right code page yields them. */
export const knownWords = (text: string): number => text.match(FOREIGN)?.length ?? 0;
