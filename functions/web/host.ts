import type { Services } from "../jobs/index.ts";
import type { Ticket, Viewer } from "./shapes.ts";

/** What differs between `rfaudit serve` and the deployed portal. */
export interface Host {
  services: Services;
  /** Throws if the request may not be answered at all. */
  viewerOf(request: Request): Promise<Viewer>;
  ticketFor(path: string): Promise<Ticket>;
  /** Answers with a key's content, or with a short-lived address of it. */
  download(key: string, disposition: string): Promise<Response>;
  /** Hears that an upload or its answers have changed. Deployed, the bucket's events see to that. */
  onChange?(path: string): void;
  /** Hears of faults that are ours. */
  report(error: Error): void;
}

export interface Env {
  Variables: { viewer: Viewer };
}
