// The layout of a store. docs/operating.md describes it.
import { createHash } from "node:crypto";

export const UPLOADS = "uploads/";
export const ANSWERS = "answers/";
export const CONFIG = "config/";
/** What users write. It has a bucket of its own. */
export const INPUTS = [UPLOADS, ANSWERS, CONFIG];
export const POLICY = `${CONFIG}policy.json`;
export const RULE_TABLES = `${CONFIG}rules/`;
export const REPORTS = "reports/";
export const HISTORY = "history/";
export const RECHECKS = "rechecks/";
export const PORTFOLIO_FOLDER = "portfolio/";
export const PORTFOLIO = `${PORTFOLIO_FOLDER}portfolio.xlsx`;

/** Our own bookkeeping. */
export const SYSTEM = "system/";
export const STATES = "system/state/";
export const STAGING = "system/staging/";
export const RUNS = "system/runs/";
export const DAMAGED = "system/damaged/";
export const VIEWS = "system/views/";
/** Only release 1 wrote these. */
export const PENDING_CHANGES = "system/changes/";
export const ALERTS = "system/alerts/";
export const CURRENT_RUN = "system/run.json";
export const INDEX = "system/index.json";
export const REPORTED = "system/reported.json";
export const LAST_GOOD_CONFIG = "system/last-good-config.json";

export const EXTENSIONS = ["xlsx", "xlsm", "docx", "html", "json"] as const;
export type Extension = (typeof EXTENSIONS)[number];

export const hasReports = (exists: (extension: Extension) => boolean, docx: boolean): boolean =>
  exists("json") && exists("html") && (exists("xlsx") || exists("xlsm")) && (!docx || exists("docx"));

export const LONGEST_KEY_BYTES = 1024;
/** Our keys are longer than the upload's. */
const LONGEST_PATH_BYTES = 960;
/** Folder markers, and what Excel, LibreOffice and file managers leave beside a file. */
const LITTER =
  /(?:^|\/)(?:|~\$[^/]*|\.~lock\.[^/]*|\._[^/]*|\.DS_Store|\.gitkeep|Thumbs\.db|desktop\.ini|[^/]*_\$folder\$)$/;

export const digestOf = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 32);

const fitted = (path: string) =>
  Buffer.byteLength(path) > LONGEST_PATH_BYTES ? `${[...path].slice(0, 200).join("")}~${digestOf(path)}` : path;

/** The path below uploads/ of a key that is to be audited. */
export const uploadPathOf = (key: string): string | undefined =>
  key.startsWith(UPLOADS) && !LITTER.test(key) ? key.slice(UPLOADS.length) : undefined;

export const answersKey = (path: string): string => `${ANSWERS}${path}.json`;

/** The path of the upload that a key holds the answers for. */
export const answersPathOf = (key: string): string | undefined =>
  key.startsWith(ANSWERS) && key.endsWith(".json")
    ? uploadPathOf(UPLOADS + key.slice(ANSWERS.length, -".json".length))
    : undefined;

/** A lab's name is its folder, and stands in IAM policies, so it has no wildcard. `reviewers` is the portal's group that sees all. */
export const isLabName = (name: string): boolean =>
  /^[a-z\d][\w.-]{0,62}$/i.test(name) && name.toLowerCase() !== "reviewers";

export const reportKey = (path: string, extension: Extension): string => `${REPORTS}${fitted(path)}.audit.${extension}`;
export const historyPrefix = (path: string): string => `${HISTORY}${fitted(path)}/`;
export const historyKey = (path: string, auditId: string, extension: Extension): string =>
  `${historyPrefix(path)}${auditId}/audit.${extension}`;
export const stateKey = (path: string): string => `${STATES}${digestOf(path)}.json`;
export const planKey = (runId: string): string => `${RUNS}${runId}.plan.json`;
export const recheckKey = (runId: string, extension: Extension): string => `${RECHECKS}${runId}/changes.${extension}`;

/** S3 form-encodes the keys in its events and listings. */
export const decodeKey = (encoded: string): string =>
  new URLSearchParams(`key=${encoded.replaceAll("&", "%26")}`).get("key") ?? "";
