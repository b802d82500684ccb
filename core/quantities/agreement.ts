import type { Unit } from "./units.ts";

/** A figure as a lab printed it. */
export interface Printed {
  value: number;
  /** One unit of the last printed digit. */
  step: number;
  unit: Unit | undefined;
}

const RELATIVE = 0.005;
const DECIBELS = 0.1;

/** Whether a printed figure is within 0.5 % (0.1 dB), or one unit of its last digit, of a value in base units. */
export function agrees({ value, step, unit }: Printed, expected: number): boolean {
  const own = unit ? unit.fromBase(expected) : expected;
  const allowed = Math.max(step, unit?.decibel ? DECIBELS : Math.abs(own) * RELATIVE);
  return Math.abs(value - own) <= allowed * (1 + 1e-9);
}

/** What it proves that a figure agrees. Of those with one significant digit it takes three. */
export const weightOf = ({ value, step }: Printed): number => (Math.abs(value) >= 9.99 * step ? 3 : 1);
export const PROOF_WEIGHT = 3;

/** The power of ten by which a linear figure is off, in words, if that alone explains it. */
export function slipOf(printed: Printed, expected: number): string | undefined {
  if (printed.unit?.decibel || printed.value === 0) return undefined;
  const near = (factor: number) => agrees({ ...printed, step: printed.step / 2 }, expected * factor);
  for (const factor of [10, 100, 1000]) {
    if (near(factor)) return `it is ${factor} times too high`;
    if (near(1 / factor)) return `it is ${factor} times too low`;
  }
  return undefined;
}
