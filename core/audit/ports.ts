// The ports of one MIMO radio add up, also where each has a row. Each such row is also judged with the total.
import type { Entry, Finding, Line, Port, Power, Transmission } from "../intake/index.ts";
import { show } from "../quantities/numbers.ts";
import { cellFor } from "./rows.ts";

type Level = Pick<Power, "powerMw" | "eirpMw">;
/** For the rows of each transmission, the highest level of each port. */
type Levels = Map<string, Map<string, Level>>;

/** A row waits for its other ports until this many batches have followed it. */
const MOST_WAITING = 64;
const MOST_REMEMBERED = 50_000;

const portOf = ({ transmission }: Entry) => transmission?.port;

function remember(levels: Levels, entry: Entry, { name, transmission }: Port): void {
  const { powerMw, eirpMw } = (entry.transmission as Transmission).power;
  const ports = levels.get(transmission) ?? new Map<string, Level>();
  const known = ports.get(name) ?? { powerMw, eirpMw };
  ports.set(name, { powerMw: Math.max(powerMw, known.powerMw), eirpMw: Math.max(eirpMw, known.eirpMw) });
  levels.set(transmission, ports);
}

function noteOf(entry: Entry, ports: number, totalMw: number, isCertain: boolean): Finding {
  const place = { sheet: entry.plan.sheet, cell: cellFor(entry, "") };
  const total = `${ports} ports total ${show(totalMw)} mW`;
  if (isCertain)
    return {
      code: "ports-added",
      severity: "note",
      ...place,
      message: `This is one port of a MIMO radio, whose ${total}. The total was judged.`,
    };
  const message = `If they transmit together, this radio's ${total}. Call the mode MIMO or SISO.`;
  return { code: "two-readings", severity: "warning", ...place, message };
}

/** Where a port has no row, the row's own doubt stands: it is judged once for each chain. */
function addUp(entry: Entry, port: Port, levels: readonly Level[]): void {
  if (levels.length < port.least) return;
  const transmission = entry.transmission as Transmission;
  const { power, alternatives } = transmission;
  const total = (key: keyof Level) => levels.reduce((sum, level) => sum + level[key], 0);
  const isCertain = levels.length <= port.certainUpTo;
  const note = noteOf(entry, levels.length, total("powerMw"), isCertain);
  const [powerFactor, eirpFactor] = [total("powerMw") / power.powerMw, total("eirpMw") / power.eirpMw];
  const sum = { note, powerFactor, eirpFactor, shown: isCertain, holds: isCertain, ofChains: true };
  transmission.alternatives = [...alternatives.filter(({ ofChains }) => !ofChains), sum];
  if (isCertain) entry.findings.push(note);
  // Ports that the file names as radios would be added a second time, in their sum.
  if (entry.transmitter !== undefined && port.radio !== undefined) entry.transmitter = port.radio;
}

function* withPorts(lines: readonly Line[]): Iterable<[Entry, Port]> {
  for (const { entries } of lines) {
    for (const entry of entries) {
      const port = portOf(entry);
      if (port) yield [entry, port];
    }
  }
}

/** The same batches, in the same order. */
export async function* withPortsAdded(batches: AsyncIterable<Line[]>): AsyncIterable<Line[]> {
  const levels: Levels = new Map();
  const waiting: Line[][] = [];
  const next = () => {
    const lines = waiting.shift() as Line[];
    for (const [entry, port] of withPorts(lines))
      addUp(entry, port, [...(levels.get(port.transmission)?.values() ?? [])]);
    return lines;
  };
  for await (const lines of batches) {
    for (const [entry, port] of withPorts(lines)) remember(levels, entry, port);
    waiting.push(lines);
    if (levels.size === 0 || waiting.length > MOST_WAITING) yield next();
    if (levels.size > MOST_REMEMBERED)
      for (const key of [...levels.keys()].slice(0, MOST_REMEMBERED / 2)) levels.delete(key);
  }
  while (waiting.length > 0) yield next();
}
