// The words for the body, and for what keeps a product on it.

export const TRUNK =
  "neck|chest|torso|waist|hips?|laps?|shoulders?|belly|abdomen|stomach|ears?|face|cheek|mouth|forehead|temple|throat|thighs?|spine|ribs|sternum|head|(?:user's|wearer's|their|his|her|your|lower|upper) back";
export const LIMBS = "wrists?|ankles?|hands?|palm|(?:fore)?arms?|legs?|knees?|fingers?|foot|feet|limbs?|extremit\\w+";

export const AT_TRUNK = [
  "lanyards?|neck ?(?:strap|cord|loop|band|lace|chain)s?|pendants?|brooch|lapel|holsters?|(?:belt|clothing|shirt|pocket)[ -]?(?:clip|loop|pouch|case|mount)s?|belts?|waist ?bands?|pockets?|pouch(?:es)?",
  "head ?(?:band|strap|mount)s?|helmets?|hard ?hats?|(?:an?|body|chest|safety|shoulder|climbing) harness(?:es)?|(?:shoulder|chest) (?:strap|bag|mount|rig)s?|back ?packs?|rucksacks?|handbags?|slings?|collars?",
  "vests?|jackets?(?<!cable jacket)|shirts?|trousers|coats?|(?:their|his|her|a|the) uniforms?(?! field| plane)|sportswear|aprons?|tunics?|overalls|gowns?|sleeves?|clothing|clothes|garments?|bra|pillows?|mattress|cribs?|cots?|(?:body|head|chest|neck|ear)[ -](?:worn|mounted)",
  "g[uü]rtel\\w*|\\w*(?:hosen|brust|jacken)tasche|umh[aä]nge\\w+|halsband|(?:am|um den) (?:k[oö]rper|hals|kopf|ohr)|ceinture|poche|tour de cou|autour du cou|(?:sur|contre) (?:le corps|la poitrine|l'oreille)",
  "cuello|cintur[oó]n|cintura|bolsillo|pecho|al collo|tasca|pesco[cç]o|bolso|cinto|\\w*riem(?:clip)?|broekzak|om de (?:nek|hals)|op het lichaam|b[aä]lte\\w*|fickan?|na (?:szyi|pasku)|kieszeni",
  "карман|на (?:шее|поясе|теле|груди)|挂绳|掛繩|腰带|腰帶|口袋|颈|胸前|贴身|ポケット|ベルト|首(?:に|から|掛)|ネックストラップ|주머니|목걸이|목에|벨트|허리",
];
