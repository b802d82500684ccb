// Uploads: handing them in, listing them, and how each stands.
import { Hono } from "hono";
import pMap from "p-map";
import * as z from "zod";
import { historyOf, reportsOf } from "../../jobs/index.ts";
import { answersKey, PORTFOLIO, UPLOADS } from "../../store/keys.ts";
import { checkSize, readablePath, refuse, writablePath } from "../access.ts";
import { type Catalogue, newestFirst, worstProductsFirst } from "../catalogue.ts";
import type { Env, Host } from "../host.ts";
import { listOf, pageOf } from "../paging.ts";
import type { EarlierAudit, FileDetail, FileList, Portfolio } from "../shapes.ts";
import { downloadsOf, linkTo } from "./downloads.ts";
import { bodyOf } from "./request.ts";

const NewUpload = z.object({ path: z.string(), size: z.int().nonnegative() });
const Watched = z.object({ paths: z.array(z.string()).max(50) });

const AT_ONCE = { concurrency: 8 };
const MOST_AUDITS = 50;

export const noSuchFile = () => refuse(404, "There is no such file. It may have been removed; see All files.");

export function fileRoutes(host: Host, catalogue: Catalogue) {
  const { store } = host.services;
  return new Hono<Env>()
    .post("/uploads", async (c) => {
      const { path, size } = await bodyOf(c, NewUpload);
      writablePath(c.var.viewer, path);
      checkSize(size);
      return c.json(await host.ticketFor(path));
    })
    .post("/standings", async (c) => {
      const paths = (await bodyOf(c, Watched)).paths.map((path) => readablePath(c.var.viewer, path));
      return c.json((await pMap(paths, (path) => catalogue.look(path), AT_ONCE)).flatMap((found) => found?.item ?? []));
    })
    .get("/files", async (c) => {
      const files = newestFirst(await catalogue.entries(c.var.viewer));
      return c.json<FileList>(listOf(files, c.req.query(), ({ path, product }) => `${path} ${product ?? ""}`));
    })
    .get("/portfolio", async (c) => {
      const entries = await catalogue.entries(c.var.viewer);
      const products = worstProductsFirst(entries);
      return c.json<Portfolio>({
        ...listOf(products, c.req.query(), ({ path, product }) => `${path} ${product ?? ""}`),
        markets: [...new Set(entries.flatMap(({ products: [first] }) => Object.keys(first?.markets ?? {})))],
        unlisted: entries.reduce((sum, { unlisted }) => sum + unlisted, 0),
        workbook:
          c.var.viewer.seesAll && entries.length > 0 && (await store.head(PORTFOLIO))
            ? linkTo({ of: "portfolio" })
            : undefined,
      });
    })
    .get("/file", async (c) => {
      const path = readablePath(c.var.viewer, c.req.query("path"));
      const found = await catalogue.look(path);
      if (!found) throw noSuchFile();
      const { item, auditId } = found;
      if (item.status === "waiting") return c.json<FileDetail>({ ...item, downloads: {} });
      const downloads = downloadsOf(path, await reportsOf(store, path));
      return c.json<FileDetail>({ ...item, auditId: item.status === "failed" ? undefined : auditId, downloads });
    })
    .delete("/file", async (c) => {
      const path = readablePath(c.var.viewer, c.req.query("path"));
      if (!(await store.head(UPLOADS + path))) throw noSuchFile();
      await store.delete(UPLOADS + path);
      if (await store.head(answersKey(path))) await store.delete(answersKey(path));
      await catalogue.look(path);
      host.onChange?.(path);
      return c.json({});
    })
    .get("/history", async (c) => {
      const path = readablePath(c.var.viewer, c.req.query("path"));
      const audits = await historyOf(store, path, MOST_AUDITS);
      const standing = audits.find(({ auditId }) => auditId === c.req.query("before"));
      const earlier = audits
        .filter((audit) => audit !== standing)
        .map(
          ({ auditId, auditedAt, verdict, markets, sha256, extensions }): EarlierAudit => ({
            id: auditId,
            at: auditedAt,
            status: verdict ?? "failed",
            rules: [...new Set(Object.values(markets))],
            isOtherVersion: standing !== undefined && sha256 !== standing.sha256,
            downloads: downloadsOf(path, extensions, auditId),
          }),
        );
      return c.json(pageOf(earlier, c.req.query("page"), 10));
    });
}
