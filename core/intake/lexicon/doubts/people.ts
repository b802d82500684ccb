// What undoes a use at a limb alone, or by workers alone.
import { AT_TRUNK, LIMBS, TRUNK } from "./body.ts";
import { affirms, type DoubtRule, says, strays, unless } from "./rule.ts";

export const PEOPLE: readonly DoubtRule[] = [
  {
    id: "at-the-trunk",
    about: "extremity",
    match: unless(
      affirms([
        ...AT_TRUNK,
        `${TRUNK}|(?:on|against|near|next to|close to) (?:the |their )?(?:\\w+ )?body(?! of)|trunk|clip(?:s|ped)?[ -](?:on|to|onto)|(?:voice|phone) calls?|earpiece|doubles as|(?:worn|used|placed|fitted|put) (?:elsewhere|anywhere)|other (?:positions?|places|parts|ways)`,
      ]),
      says(
        "(?:watch|clock|front|rear|back|top|bottom|inner|outer) face|(?:scan|print|read)\\w* head|(?:kept|stays?|remains?|held|is) (?:\\w+ ){0,4}(?:away|from the)",
      ),
    ),
    examples: [
      "A necklace cord comes in the same box.",
      "It may be put in a pocket.",
      "For calls it is raised to the ear.",
    ],
    never: ["It is never used at the head or on the torso.", "The scanner is kept well away from the head."],
  },
  {
    id: "limb-unconfirmed",
    about: "extremity",
    match: strays(
      `worn|wear\\w*|carr(?:y|ies|ied)|stow\\w+|(?:pops?|comes?|taken|slips?) out|straps?|wristbands?|wrists?|ankles?|getragen|port[eé]e? (?:sur|au)|lleva\\w*|佩戴|装着|착용`,
      `${LIMBS}|wrist\\w+|hand-?held|watch|bracelet|glove|no|handgelenk|poignet|muñeca|polso|pols|手腕|腕|손목`,
    ),
    examples: ["The module can be taken out of the wristband.", "Between scans it is stowed in the overalls."],
    never: ["The button is wrist-worn, and the extremity threshold applies.", "It can only be worn on the wrist."],
  },
  {
    id: "the-public",
    about: "occupational",
    match: unless(
      affirms([
        "consumers?|public|general population (?:can|may|is|will)|pavements?|sidewalks?|anyone|anybody|everyone|open to all|any (?:\\w+ )?(?:owner|buyer|customer)|guests?|visitors?|passengers?|passers-?by|pedestrians?|bystanders?|spectators?|shoppers?|tourists?|residents?|tenants?|neighbou?rs?|patients?|pupils?|students?",
        "child(?:ren)?|kids|famil(?:y|ies)(?! of)|households?|homes?|hotels?|schools?|shops?|malls?|restaurants?|caf[eé]s?|hospitals?|playgrounds?|apartments?|balcon\\w+|domestic|residential|retail\\w*|supermarkets?|online|web ?shop|over the counter|hobby\\w*|leisure|recreation\\w*|private (?:\\w+ )?(?:use|user|buyer|owner|individual|customer)s?|untrained|unaware|volunteers?|rent(?:ed|al)|hired?",
        "verbraucher\\w*|privat(?:kunde|person)\\w*|[oö]ffentlich\\w*|consommateurs?|particuliers|consumidor\\w*|p[uú]blico|consumator[ei]|pubblico|consument\\w*|потребител|населени|消费者|消費者|公众|公眾|소비자|일반인",
      ]),
      says(
        "(?:keeps?|kept|holds?) (?:\\w+ ){0,4}(?:out|away|back|outside|c?m from)|(?:closed|inaccessible|off[ -]limits) to|public safety",
      ),
    ),
    examples: ["It is also sold to consumers.", "Any boat owner can buy it, and guests sit beside the aerial."],
    never: [
      "It is not sold to the general public.",
      "The public has no access to the roof.",
      "A fence keeps the public out.",
    ],
  },
  {
    id: "untaught",
    about: "occupational",
    match: says([
      "(?:no|without|little) (?:\\w+ ){0,3}(?:training|(?:safety|rf) instructions?|briefing|awareness|warnings?|signs|signage)(?! (?:\\w+ ){0,3}(?:not|prohibited))|no (?:knowledge|licen[cs]e)|(?:not|never) (?:\\w+ )?(?:trained|given (?:\\w+ ){0,3}(?:information|training|instructions?)|told|informed|aware|briefed|warned|instructed|fenced)",
      "(?:training|briefing|signage) (?:\\w+ ){0,3}not",
    ]),
    examples: ["No training is given.", "The crew is not told about the exposure."],
    never: ["All users receive training in RF safety."],
  },
  {
    id: "workers-unconfirmed",
    about: "occupational",
    match: strays(
      "training|(?:safety|awareness) course|fences?|barriers?|signage|(?:also|freely|widely) available|briefing|aware\\w*|restriction|professional use|sold|sale|buy\\w*|purchas\\w+|marketed|access(?:ible)?|occupational|cleaners?|contractors?|office staff",
      "solely|alone|training|posted|records?|exclusively|trained|aware\\w*|restricted|occupational|controlled|professionals?|licen[sc]\\w+|authori[sz]ed|required|receives?|provided|given|locked|fenced|keeps?|no",
    ),
    examples: ["The safety course is optional.", "It is sold through the usual channels."],
    never: ["It is used only by trained workers who are aware of their exposure.", "Environment: occupational"],
  },
];
