// The parts of one audit, each a page at a time.
import { type Context, Hono } from "hono";
import { readAnswers } from "../../jobs/index.ts";
import { readablePath, refuse } from "../access.ts";
import type { Env, Host } from "../host.ts";
import { pageOf, searched } from "../paging.ts";
import type { FindingList, Report } from "../shapes.ts";
import { placeOf } from "../views/cells.ts";
import { type Subject, Views } from "../views/views.ts";
import { idIn } from "./request.ts";

const KINDS = ["mistakes", "problems", "notes"] as const;

const subjectOf = ({ req, var: { viewer } }: Context<Env>): Subject => ({
  path: readablePath(viewer, req.query("path")),
  auditId: idIn(req.query("audit")),
});

export function auditRoutes({ services: { store } }: Host) {
  const views = new Views(store);
  return new Hono<Env>()
    .get("/report", async (c) => {
      const subject = subjectOf(c);
      const [{ head }, stored] = await Promise.all([views.report(subject), readAnswers(store, subject.path)]);
      return c.json<Report>({ ...head, answers: stored?.answers?.sha256 === head.sha256 ? stored.answers : {} });
    })
    .get("/findings", async (c) => {
      const subject = subjectOf(c);
      const kind = KINDS.find((one) => one === c.req.query("kind"));
      if (!kind) throw refuse(400, `A kind of finding is one of ${KINDS.join(", ")}.`);
      const { listed, unlisted } = (await views.report(subject)).findings[kind];
      return c.json<FindingList>({ ...pageOf(listed, c.req.query("page"), 20), unlisted });
    })
    .get("/products", async (c) => {
      const { q, page } = c.req.query();
      const found = searched((await views.report(subjectOf(c))).products, q, ({ product }) => product ?? "");
      // A link from the portfolio names one product, whose name may be part of others'.
      const named = found.filter(({ product }) => product === q);
      return c.json(pageOf([...named, ...found.filter(({ product }) => product !== q)], page, 4));
    })
    .get("/rows", async (c) => c.json(pageOf((await views.report(subjectOf(c))).rows, c.req.query("page"), 10)))
    .get("/cells", async (c) => {
      const excerpt = (await views.excerpts(subjectOf(c)))[placeOf(c.req.query())];
      if (!excerpt) throw refuse(404, "That place can't be shown here. The workbook marks it.");
      return c.json(excerpt);
    })
    .get("/page", async (c) => {
      const png = await views.page(subjectOf(c), Number(c.req.query("page")));
      return c.body(png as Uint8Array<ArrayBuffer>, 200, { "content-type": "image/png" });
    });
}
