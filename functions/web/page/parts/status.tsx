// A status is told three ways: by its word, its sign and its colour.
import type { MarketStanding } from "../../../../core/audit/summary.ts";
import type { Status } from "../../shapes.ts";
import { margin, STATUS_WORDS } from "../words.ts";

const RING = "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 1 0 0-13";
const TRIANGLE = "M8 1.8 14.8 14H1.2zM8 6.4v3.4M8 11.9v.1";

const SIGNS: Record<Status, string> = {
  pass: "M2.5 8.5 6.3 12.3 13.5 4",
  review: "M4.8 5.4C5 1.2 11.4 1.4 11.2 5.3 11.1 7.6 8 7.6 8 10.4M8 13.4v.1",
  "evaluation-required": "M3.5 3.5l9 9M12.5 3.5l-9 9",
  "input-error": TRIANGLE,
  refused: `${RING}M3.4 12.6l9.2-9.2`,
  failed: `${RING}M8 4.6v4.2M8 11.3v.1`,
  waiting: "M8 1.5A6.5 6.5 0 1 1 1.5 8",
};

export const Icon = ({ status }: { status: Status }) => (
  <svg class={status === "waiting" ? "icon turning" : "icon"} viewBox="0 0 16 16" aria-hidden="true">
    <path d={SIGNS[status]} />
  </svg>
);

export const Badge = ({ status, word }: { status: Status; word?: string }) => (
  <span class={`badge ${status}`}>
    <Icon status={status} />
    {word ?? STATUS_WORDS[status]}
  </span>
);

export const Standing = ({ verdict, marginDb }: MarketStanding) => (
  <span class="standing">
    <Badge status={verdict} /> <span class="figure">{margin(marginDb)}</span>
  </span>
);

export const Outdated = () => <span class="remark">Under other rules than today's</span>;
