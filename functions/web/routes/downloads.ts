import { Hono } from "hono";
import { EXTENSIONS, type Extension, historyKey, PORTFOLIO, recheckKey, reportKey } from "../../store/keys.ts";
import { readablePath, refuse } from "../access.ts";
import type { Env, Host } from "../host.ts";
import type { Downloads, Viewer } from "../shapes.ts";
import { idIn } from "./request.ts";

const NAMES: Record<Extension, keyof Downloads> = {
  xlsx: "Workbook",
  xlsm: "Workbook",
  html: "Exhibit",
  docx: "Word",
  json: "JSON",
};

export const linkTo = (query: Record<string, string>): string => `/api/download?${new URLSearchParams(query)}`;

/** Without `audit`, the newest reports. */
export const downloadsOf = (path: string, extensions: readonly Extension[], audit?: string): Downloads =>
  Object.fromEntries(
    Object.entries(NAMES)
      .filter(([format]) => extensions.includes(format as Extension))
      .map(([format, name]) => [name, linkTo({ path, format, ...(audit && { audit }) })]),
  );

/** RFC 6266: a plain name for old programs, and the true one. */
function dispositionOf(name: string): string {
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${name.replace(/[^\w .()-]/g, "_")}"; filename*=UTF-8''${encoded}`;
}

function targetOf(viewer: Viewer, query: Record<string, string | undefined>): { key: string; name: string } {
  if (query.of !== undefined) {
    if (!viewer.seesAll) throw refuse(403, "That workbook speaks of all labs.");
    return query.of === "portfolio"
      ? { key: PORTFOLIO, name: "portfolio.xlsx" }
      : { key: recheckKey(idIn(query.id), "xlsx"), name: `changes-${query.id}.xlsx` };
  }
  const path = readablePath(viewer, query.path);
  const format = EXTENSIONS.find((extension) => extension === query.format);
  if (!format) throw refuse(400, `A report's format is one of ${EXTENSIONS.join(", ")}.`);
  return {
    key: query.audit === undefined ? reportKey(path, format) : historyKey(path, idIn(query.audit), format),
    name: `${path.slice(path.lastIndexOf("/") + 1)}.audit.${format}`,
  };
}

export const downloadRoutes = (host: Host) =>
  new Hono<Env>().get("/download", async ({ req, var: { viewer } }) => {
    const { key, name } = targetOf(viewer, req.query());
    if (!(await host.services.store.head(key)))
      throw refuse(404, "The store has no such report. The next re-check writes it anew.");
    return host.download(key, dispositionOf(name));
  });
