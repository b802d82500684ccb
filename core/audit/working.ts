// The steps that lower a row's power, written before the rule's own working.
import type { Power } from "../intake/index.ts";
import { show, showDb, toDb } from "../quantities/numbers.ts";
import type { Comparison, Emission } from "../rules/edition.ts";

/** None where the reading that is shown has another power, such as that at 100 %. */
function dutyStep({ maximumMw, duty, powerMw }: Power, emission: Emission): string {
  if (duty === 1 || emission.powerMw !== powerMw) return "";
  return `${show(maximumMw)} mW × ${show(duty * 100)} % duty = ${show(maximumMw * duty)} mW; `;
}

function lossStep({ lossDb, gainDbi }: Power, { powerMw, eirpMw }: Emission): string {
  if (lossDb === 0 || gainDbi === undefined) return "";
  const dbi = toDb(eirpMw / powerMw) + lossDb;
  const gain = `${dbi < -0.005 ? "−" : "+"} ${showDb(Math.abs(dbi))} dBi`;
  return `${show(powerMw)} mW ${gain} − ${showDb(lossDb)} dB loss = ${show(eirpMw)} mW EIRP; `;
}

export function workingOf(power: Power, comparison: Comparison, emission: Emission): string {
  const { method } = comparison;
  return (
    dutyStep(power, emission) +
    (method.usesGain ? lossStep(power, emission) : "") +
    method.working(comparison, emission)
  );
}
