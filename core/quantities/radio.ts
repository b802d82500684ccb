import { fromDb, show, toDb } from "./numbers.ts";
import { DIPOLE_DBI } from "./units.ts";

export type Exposure = "head" | "body" | "extremity" | "implant";
export type Population = "general" | "occupational";

/** The frequencies that a row covers; one channel has both ends equal. */
export interface Span {
  lowMHz: number;
  highMHz: number;
}

export const spanText = ({ lowMHz, highMHz }: Span): string =>
  `${show(lowMHz, 6)}${highMHz > lowMHz ? `–${show(highMHz, 6)}` : ""} MHz`;

/** EIRP ÷ ERP. */
export const DIPOLE_GAIN = fromDb(DIPOLE_DBI);

export const eirpDbmFromField = (fieldDbuvM: number, measuringDistanceMm: number): number =>
  fieldDbuvM + 20 * Math.log10(measuringDistanceMm / 1000) - 104.77;

/** The sphere over which the far-field formula spreads the EIRP. */
export const sphereCm2 = (distanceMm: number): number => 4 * Math.PI * (distanceMm / 10) ** 2;

/** The far field in dBµV/m, from E = √(30·EIRP) ÷ R. */
export const fieldDbuvM = (eirpMw: number, distanceMm: number): number =>
  toDb((30 * eirpMw) / 1000 / (distanceMm / 1000) ** 2) + 120;

const LIGHT_MM_MHZ = 299_792.458;

/** λ/2π, inside which the far-field formula does not hold. Given a distance, it returns the frequency likewise. */
export const nearFieldMm = (frequencyMHz: number): number => LIGHT_MM_MHZ / frequencyMHz / (2 * Math.PI);

/** From here on, a length may be that at which a test site measures. */
export const NEAREST_SITE_MM = 1000;
