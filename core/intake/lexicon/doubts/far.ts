// What undoes 20 cm or more: the product is worn, held, carried or portable, or the distance is disowned.
import { AT_TRUNK, LIMBS, TRUNK } from "./body.ts";
import { affirms, both, type DoubtRule, says } from "./rule.ts";

const about = "far-distance";
const PEOPLE =
  "users?|operators?|people|persons?|staff|patients?|child(?:ren)?|bab(?:y|ies)|infants?|drivers?|passengers?|occupants?|workers?|customers?|visitors?|guests?";
const DISTANCE =
  "\\d+ ?[cm]m|(?:people|users?|persons|anyone) (?:away|back|clear)|mobile classification|distances?|separation|spacing|clearance|\\w*abstand|distancia|distanza|distância|afstand|расстояни|距离|距離|거리";

export const FAR: readonly DoubtRule[] = [
  {
    id: "worn",
    about,
    match: affirms([
      "worn|wear(?:s|ing|ers?|ables?)?|hand[ -]?helds?|portable|carr(?:y|ies|ied|ying)|on (?:the|their|his|her|one's) person|implanted",
      `(?:held|holds?|holding) (?:\\w+ ){0,3}(?:in|by|to|against|at|near) (?:\\S+ ){0,2}(?:${LIMBS}|${TRUNK}|body|${PEOPLE})|(?:${PEOPLE}) (?:\\w+ ){0,2}(?:holds?|grips?|hugs?|cuddles?|picks? (?:it )?up)|held (?:while|during|when|like|up)`,
      "getragen|tr[aä]gt|tragbar\\w*|handger[aä]t|in der hand|port[eé]e?s? (?:sur|au|par|à la)|se porte|portati[fv]e?|(?:à|dans) la main|port[aá]til|se lleva|llevar?|colgad[oa]|en la mano|indoss\\w+|portatile|in mano",
      "gedragen|draagba\\w+|in de hand|na mão|b[aä]rbar\\w*|b[aä]rs|noszon\\w+|przenośn\\w+|носи[мт]|портатив|в руке|佩戴|配戴|穿戴|手持|便携|便攜|随身|隨身|装着|携帯(?!電話)|身に[つ着]け|手に持|착용|휴대(?!폰|전화)",
    ]),
    examples: [
      "Equipment class: Portable",
      "☒ Portable ☐ Mobile",
      "The unit is not fixed, and is carried by the guard.",
      "Nothing prevents users from wearing it.",
      "The nurse holds the reader in her hand.",
      "Das Gerät wird am Arm getragen.",
      "本产品可随身携带。",
    ],
    never: [
      "The device is not intended to be worn on the body, held in the hand or carried in a pocket.",
      "Portable use is not permitted.",
      "☐ Portable ☒ Mobile",
      "Portable [ ], Mobile [x]",
      "Category, o Portable, x Mobile",
      "The gateway collects data from wearable sensors.",
      "Body-worn: No",
      "The tests were carried out in May.",
      "Made by Portable Power Co., Ltd.",
      "Handheld RF spectrum analyzer, N9912A",
      "Das Gerät wird nicht am Körper getragen.",
    ],
  },
  {
    id: "worn-accessory",
    about,
    match: affirms([
      ...AT_TRUNK,
      "(?:wrist|arm|ankle|hand|leg)[ -]?(?:band|strap|loop|mount|grip)s?|bracelets?|(?:wrist|smart) ?watch(?:es)?|handsets?|walkie-?talkies?|ear ?(?:buds?|pieces?)|carabiners?|key ?(?:ring|chain|fob)s?|pistol grip|badge (?:clip|reel|holder)",
    ]),
    examples: ["A lanyard is supplied.", "Accessories, belt clip", "El visitante lleva el equipo colgado del cuello."],
    never: ["No lanyard, clip or holster is supplied.", "A belt clip is not available."],
  },
  {
    id: "at-the-body",
    about,
    match: affirms([
      `(?:on|onto|against|a?round|next to|beside|close to|behind|under|across|over|touch(?:es|ing)?|contact with|(?:strapp|clipp|attach|tap|stuck|fasten|press|rais|fix|pinn|stick)\\w* to) (?:(?:the|an?|their|his|her|your|one's|bare|human|\\w+'s) ){0,3}(?:${TRUNK}|${LIMBS}|body|skin)(?! of)`,
      `(?:contact with|(?:strapp|clipp|attach|tap|stuck|stick|fasten|pinn)\\w* to) (?:the |an? )?(?:${PEOPLE})(?!'s| interface| manual)|it on them|antenna (?:\\w+ ){0,5}touched`,
      `in (?:the|one|their|his|her|\\w+'s) (?:hands?|palm|lap|ear|arms|bed)|(?:sits?|leans?|lies?|sleeps?|rests?|stands?|sitting|leaning|lying) (?:\\w+ ){0,3}(?:against|on top of|on it|right (?:next|beside))`,
      `(?:${PEOPLE}) (?:\\w+ ){0,3}touch\\w* (?:it|the antenna)|(?:seat|head|back|arm) ?rests?|seat (?:back|cushion)|to bed|right up to|(?:right|directly|immediately) (?:beside|next to|behind|under\\w*) (?:\\S+ ){0,2}(?:${PEOPLE}|seat)`,
    ]),
    examples: [
      "The tablet rests on the user's lap.",
      "The sensor is taped to the chest.",
      "Drivers lean against the cover.",
    ],
    never: [
      "Keep at least 20 cm between the radiator and your body.",
      "d is the distance to the human body.",
      "Do not use it close to the head.",
    ],
  },
  {
    id: "comes-closer",
    about,
    match: affirms([
      "closer|nearer|(?:shorter|smaller|lesser|reduced) (?:distance|separation)s?|(?:distance|separation) (?:\\w+ ){0,4}(?:less|smaller|shorter)(?! than or)|touching distance|a few (?:centimet|millimet|inch)\\w+|close proximity",
      "n[aä]her|plus pr[eè]s|m[aá]s cerca|pi[uù] vicino|dichterbij|ближе|更近",
    ]),
    examples: ["In practice people sit much closer.", "In a small cabin the separation may be less."],
    never: [
      "People come no closer than 20 cm.",
      "The housing prevents anyone from coming closer.",
      "The minimum separation is 20 cm, even if calculations indicate that the MPE distance would be less.",
    ],
  },
  {
    id: "distance-disowned",
    about,
    match: both(
      says(DISTANCE),
      says([
        "(?:not|never|\\w+n't|cannot|nothing|no|nobody|neither|rarely|seldom)(?! (?:be )?(?:less|closer|nearer|exceed))(?: (?!and |so |but |because |if |when |as |since |provided )[^\\s,]+){0,7} (?:ensur|guarante|assur|maintain|kept|keep(?! )|enforc|achiev|observ|controll|commit|relie|claim|respect|mention|realistic|practica|feasible|representative|reflect)\\w*",
        "(?:not|\\w+n't|no longer) (?:always )?(?:appl(?:y|ies)|holds?|be met|possible to keep|stated in|given in|told)|cannot (?:always )?(?:be met|keep|stay)|impracti\\w+|unrealistic|impossible to (?:keep|maintain)",
        "(?:only|merely|just|purely) (?:an? )?(?:\\w+ )?(?:assum|nominal|recommend|notional|convention|theoretical|advis|for (?:the )?calculat)\\w*|calculation (?:purposes )?only|placeholder|arbitrar\\w+|removed|dropped|omitted|deleted|left out|withdrawn|no way to|(?:gives|states|has|specifies|contains|is) no (?:\\w+ )?(?:distance|separation|warning)",
        "nicht (?:\\w+ ){0,2}(?:eingehalten|gew[aä]hrleistet|sichergestellt|garantiert)|pas (?:\\S+ ){0,2}(?:garanti|respect|assur)|no (?:\\w+ ){0,2}(?:garantiza|mant[ie])\\w+|non (?:\\S+ ){0,2}garantit\\w|niet (?:\\w+ )?gegarandeerd|не гарантир|(?:无法|不能)(?:保证|保持)|保証(?:され|でき)|보장되지",
      ]),
    ),
    examples: [
      "Nothing in the design or the manual ensures the 20 cm.",
      "The separation cannot be guaranteed.",
      "The 20 cm is only a nominal figure.",
      "Der Abstand kann nicht eingehalten werden.",
    ],
    never: [
      "A separation of 20 cm is maintained.",
      "A distance of no less than 20 cm is maintained.",
      "A distance of 20 cm is assumed.",
      "SAR testing is not required because a 20 cm separation is maintained.",
    ],
  },
];
