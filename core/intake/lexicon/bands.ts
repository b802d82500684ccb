// Radio technologies and the names of their bands, with the frequencies in MHz at which a device transmits.
import type { Span } from "../../quantities/radio.ts";

export const spansOf = (text: string): Span[] =>
  text.split(" ").flatMap((range) => {
    const [lowMHz = 0, highMHz = lowMHz] = range.split("-").map(Number);
    return range ? { lowMHz, highMHz } : [];
  });

const [ISM, FIVE, SIX] = ["2400-2483.5", "5150-5895", "5925-7125"];

/** Its id, the radio that it belongs to, its spellings and its bands. A longer name stands before one that it holds. */
export const TECHNOLOGY_TABLE: readonly (readonly [id: string, radio: string, spellings: string, bands: string])[] = [
  ["ble", "Bluetooth", "b(?:t ?)?le|(?:bt|bluetooth)[ \\d.v]*(?:le|low energy|smart)", "2402-2480"],
  ["classic", "Bluetooth", "edr|bdr|br|8-?dpsk|[23]?-?dh[135]", "2402-2480"],
  ["bluetooth", "Bluetooth", "bt|bluetooth|蓝牙|藍牙", "2402-2480"],
  ["wifi", "Wi-Fi", "(?:802\\.11|(?<![\\d.])11)(?:ax|be)|wi-?fi ?(?:6e|7)|(?:he|eht)\\d{2,3}", `${ISM} ${FIVE} ${SIX}`],
  ["wifi", "Wi-Fi", "(?:802\\.11|(?<![\\d.])11)ac|vht\\d+", FIVE],
  ["wifi", "Wi-Fi", "(?:802\\.11|(?<![\\d.])11)a|u-?nii", FIVE],
  ["wifi", "Wi-Fi", "(?:802\\.11|(?<![\\d.])11)b", ISM],
  ["wifi", "Wi-Fi", "(?:802\\.11|(?<![\\d.])11)g", ISM],
  ["wifi", "Wi-Fi", "(?:802\\.11|(?<![\\d.])11)n|ht\\d+", `${ISM} ${FIVE}`],
  ["wlan", "Wi-Fi", "wi[ -]?fi|w-?lan|rlan|802\\.11(?!a?[a-z])", `${ISM} ${FIVE} ${SIX}`],
  ["gsm", "Cellular", "e?-?gsm|e?gprs|edge(?= ?\\d{3})|[dp]cs(?= ?1[89]00)", "824-915 1710-1910"],
  ["umts", "Cellular", "w?-?cdma|umts|hs[du]?pa", "824-915 1710-1980"],
  ["lte", "Cellular", "lte|nb-?iot|cat[ .-]?(?:m1?|nb\\d?)|emtc|(?<![\\d.,])4g", "663-915 1695-2690 3400-3800"],
  ["nr", "NR", "5g[ -]?nr|nr(?![.:]| ?\\d)|fr1", "663-915 1695-2690 3300-4200"],
  ["cellular", "Cellular", "wwan|cellular", "663-915 1695-2690 3400-3800"],
  ["zigbee", "802.15.4", "zigbee|thread|802\\.15\\.4", "2405-2480"],
  ["lora", "LoRa", "lora\\w*", "433-928"],
  ["sigfox", "Sigfox", "sigfox", "862-928"],
  ["zwave", "Z-Wave", "z-?wave", "865-926"],
  ["nfc", "NFC", "nfc", "13.56"],
  ["rfid", "NFC", "rfid", ""],
  ["uwb", "UWB", "uwb", "3100-10600"],
  ["dect", "DECT", "dect", "1880-1930"],
];

const gigahertz = (digits: string) => `(?<![\\d.,~-])${digits} ?g(?:hz)?(?![ -]?nr| ?(?:-|~|to) ?\\d)`;

/** Names that stand for a band wherever they are written, a frequency's own cell included. */
export const WHOLE_BANDS: readonly (readonly [spellings: string, bands: string])[] = [
  [`${gigahertz("2[.,]4")}|2g4`, ISM],
  [gigahertz("5"), FIVE],
  [gigahertz("6"), SIX],
];

export const BAND_NAMES: readonly (readonly [spellings: string, bands: string])[] = [
  [`(?:u-?)?nii[ -]?1|${gigahertz("5[.,][12]")}`, "5150-5250"],
  [`(?:u-?)?nii[ -]?2 ?[ce]|${gigahertz("5[.,][56]")}`, "5470-5725"],
  [`(?:u-?)?nii[ -]?2 ?a?|${gigahertz("5[.,]3")}`, "5250-5350"],
  [`(?:u-?)?nii[ -]?3|${gigahertz("5[.,]8")}`, "5725-5850"],
  ["(?:u-?)?nii[ -]?4", "5850-5895"],
  ["(?:u-?)?nii[ -]?5", "5925-6425"],
  ["(?:u-?)?nii[ -]?6", "6425-6525"],
  ["(?:u-?)?nii[ -]?7", "6525-6875"],
  ["(?:u-?)?nii[ -]?8", "6875-7125"],
  ["us ?915|au ?915", "902-928"],
  ["eu ?868", "863-870"],
  ["as ?923", "915-928"],
  ...WHOLE_BANDS,
];

const table = (text: string) =>
  new Map(
    text
      .split(" ")
      .map((entry) => entry.split(":") as [string, string])
      .map(([name, range]) => [name, spansOf(range)]),
  );

/** The uplinks of the 3GPP bands, by number, and by the names that GSM and WCDMA give them. */
export const CELLULAR_BANDS = table(
  "1:1920-1980 2:1850-1910 3:1710-1785 4:1710-1755 5:824-849 7:2500-2570 8:880-915 12:699-716 13:777-787 14:788-798 " +
    "17:704-716 18:815-830 19:830-845 20:832-862 25:1850-1915 26:814-849 28:703-748 30:2305-2315 34:2010-2025 " +
    "38:2570-2620 39:1880-1920 40:2300-2400 41:2496-2690 42:3400-3600 43:3600-3800 48:3550-3700 66:1710-1780 " +
    "70:1695-1710 71:663-698 77:3300-4200 78:3300-3800 79:4400-5000 85:698-716 " +
    "i:1920-1980 ii:1850-1910 iv:1710-1755 v:824-849 viii:880-915 " +
    "850:824-849 900:880-915 1700:1710-1755 1800:1710-1785 1900:1850-1910 2100:1920-1980",
);

/** A Wi-Fi channel's centre. The 6 GHz band counts from 1 again. */
export function channelMHz(channel: number, inSixGHz: boolean): number | undefined {
  if (inSixGHz) return channel <= 233 ? 5950 + 5 * channel : undefined;
  if (channel >= 1 && channel <= 14) return channel === 14 ? 2484 : 2407 + 5 * channel;
  return channel >= 32 && channel <= 177 ? 5000 + 5 * channel : undefined;
}

/** Whether a number is that of the Wi-Fi, Bluetooth or 802.15.4 channel at a frequency. */
export const isChannelOf = (number: number, { lowMHz }: Span): boolean =>
  Number.isInteger(number) &&
  [
    channelMHz(number, false),
    channelMHz(number, true),
    2402 + number,
    2401 + number,
    2402 + 2 * number,
    2350 + 5 * number,
  ].includes(lowMHz);
