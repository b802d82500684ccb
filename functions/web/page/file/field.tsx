import { useId } from "preact/hooks";
import type { Fault } from "../api.ts";

/** The fields that are a choice, by their names. */
const CHOICES: Record<string, [value: string, words: string][]> = {
  "set:exposure": [
    ["extremity", "Only at the hands, wrists, feet or ankles"],
    ["body", "At the body"],
    ["head", "At the head"],
  ],
  kind: [
    ["exposure-report", "An RF exposure report"],
    ["sar-report", "A SAR report"],
  ],
  meaning: [
    ["frequency MHz", "Frequency, in MHz"],
    ["frequency GHz", "Frequency, in GHz"],
    ["conducted-power dBm", "Conducted power, in dBm"],
    ["conducted-power mW", "Conducted power, in mW"],
    ["eirp dBm", "EIRP, in dBm"],
    ["eirp mW", "EIRP, in mW"],
    ["erp dBm", "ERP, in dBm"],
    ["tune-up dB", "Tune-up tolerance, in dB"],
    ["gain dBi", "Antenna gain, in dBi"],
    ["duty %", "Duty cycle, in %"],
    ["distance mm", "Distance to the body, in mm"],
    ["distance cm", "Distance to the body, in cm"],
    ["product", "The product's name"],
    ["radio", "The radio's name"],
  ],
};

export interface FieldProps {
  /** `set:NAME`, `dismiss:PLACE`, `columns:HEADING` or `kind`; or a half of a new heading's meaning. */
  name: string;
  label: string;
  hint?: string;
  given?: string;
  isQuestion?: boolean;
  fault?: Fault;
}

export function Field({ name, label, hint, given = "", isQuestion, fault }: FieldProps) {
  const id = useId();
  const error = fault?.field === name ? fault.message : undefined;
  const choices = CHOICES[name];
  const shared = { id, name, "aria-describedby": `${id}-hint`, "aria-invalid": !!error };
  return (
    <div class="field">
      <label for={id} class={isQuestion ? "ask" : undefined}>
        {label}
      </label>
      {choices && !given ? (
        <select {...shared}>
          <option value="">Not answered</option>
          {choices.map(([value, words]) => (
            <option key={value} value={value}>
              {words}
            </option>
          ))}
        </select>
      ) : (
        <input {...shared} type="text" defaultValue={given} maxLength={500} autocomplete="off" />
      )}
      <span id={`${id}-hint`} class={error ? "error" : "remark"} role={error ? "alert" : undefined}>
        {error} {!choices && hint}
      </span>
    </div>
  );
}
