import { Hono } from "hono";
import pMap from "p-map";
import type { Change } from "../../../core/audit/changes.ts";
import { countsSentence, hasNews, type Recheck, recheckSentence } from "../../../core/report/portfolio/recheck.ts";
import { recheckIds, recheckOf } from "../../jobs/index.ts";
import { maySee, prefixesOf, refuse } from "../access.ts";
import type { Env, Host } from "../host.ts";
import { pageOf } from "../paging.ts";
import { Recent } from "../recent.ts";
import type { RecheckDetail, RecheckItem, Viewer } from "../shapes.ts";
import { remedyFor } from "../views/report.ts";
import { linkTo } from "./downloads.ts";
import { idIn } from "./request.ts";

const PAGE = 25;

/** A lab sees its own files, and no count that speaks of all. */
function seenBy(viewer: Viewer, recheck: Recheck): Recheck {
  if (viewer.seesAll) return recheck;
  const own = (changes: Change[]) => changes.filter(({ source }) => maySee(viewer, source));
  return {
    ...{ asOf: recheck.asOf, audited: 0, skipped: 0, refused: 0, unlisted: 0 },
    changes: own(recheck.changes),
    productChanges: own(recheck.productChanges),
    failed: recheck.failed.filter((path) => maySee(viewer, path)),
  };
}

const itemOf = (id: string, recheck: Recheck): RecheckItem => ({
  id,
  asOf: recheck.asOf,
  sentence: recheckSentence(recheck),
  hasNews: hasNews(recheck),
});

function movedIn(changes: Change[], page: string | undefined): RecheckDetail["rows"] {
  const paged = pageOf(changes, page, PAGE);
  return {
    ...paged,
    items: paged.items.map((one) => ({ ...one, remedy: remedyFor(one.to, one.marginAfterDb, one) })),
  };
}

export function recheckRoutes({ services: { store } }: Host) {
  // A re-check's record never changes, and may hold 300,000 rows.
  const records = new Recent<Recheck>(
    400_000,
    ({ changes, productChanges }) => changes.length + productChanges.length + 100,
  );
  const items = new Recent<RecheckItem>(2000);
  const read = (id: string) =>
    records.get(
      id,
      async () => (await recheckOf(store, id, "")) ?? Promise.reject(refuse(404, "There is no such re-check.")),
    );
  const listed = (viewer: Viewer, id: string) =>
    items
      .get(JSON.stringify([id, prefixesOf(viewer)]), async () => itemOf(id, seenBy(viewer, await read(id))))
      .catch((): RecheckItem => ({ id, sentence: "Its record can't be read.", hasNews: true }));
  return new Hono<Env>()
    .get("/rechecks", async (c) => {
      const ids = pageOf(await recheckIds(store), c.req.query("page"), PAGE);
      return c.json({ ...ids, items: await pMap(ids.items, (id) => listed(c.var.viewer, id), { concurrency: 4 }) });
    })
    .get("/recheck", async (c) => {
      const [{ viewer }, query] = [c.var, c.req.query()];
      const id = idIn(query.id);
      const recheck = seenBy(viewer, await read(id));
      return c.json<RecheckDetail>({
        ...itemOf(id, recheck),
        counts: viewer.seesAll ? countsSentence(recheck) : undefined,
        workbook: viewer.seesAll && hasNews(recheck) ? linkTo({ of: "recheck", id }) : undefined,
        failed: pageOf(recheck.failed, query.failed, PAGE),
        products: movedIn(recheck.productChanges, query.products),
        rows: movedIn(recheck.changes, query.rows),
      });
    });
}
