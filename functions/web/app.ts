// The routes below /api, the same on a folder and in Lambda. They decide no verdict.
import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { HTTPException } from "hono/http-exception";
import { secureHeaders } from "hono/secure-headers";
import { ConfigError } from "../../core/rules/config-error.ts";
import { policyFaultOf } from "../jobs/index.ts";
import { MOST_BYTES, refuse } from "./access.ts";
import { Catalogue } from "./catalogue.ts";
import { contentSecurityPolicy } from "./contract.ts";
import type { Env, Host } from "./host.ts";
import { answerRoutes } from "./routes/answers.ts";
import { auditRoutes } from "./routes/audit.ts";
import { downloadRoutes } from "./routes/downloads.ts";
import { fileRoutes } from "./routes/files.ts";
import { recheckRoutes } from "./routes/rechecks.ts";
import type { Session } from "./shapes.ts";

const MOST_REQUEST_BYTES = 256 * 1024;

async function sessionOf({ services }: Host, viewer: Env["Variables"]["viewer"]): Promise<Session> {
  const fault = await policyFaultOf(services);
  // A lab can't correct it.
  const cause = viewer.seesAll ? fault : "Tell whoever runs this service.";
  return {
    ...viewer,
    mostBytes: MOST_BYTES,
    policyFault: fault && `The policy is invalid, and is not in use. ${cause}`,
  };
}

/** The viewer is settled before any route, also for those that a host adds. */
export function createApp(host: Host, catalogue = new Catalogue(host.services)): Hono<Env> {
  const tooLarge = () => Promise.reject(refuse(413, "The request is too large."));
  return new Hono<Env>()
    .use(secureHeaders({ strictTransportSecurity: false, xFrameOptions: "DENY" }), async (c, next) => {
      await next();
      c.header("content-security-policy", contentSecurityPolicy());
      c.header("cache-control", "no-store");
    })
    .use(async (c, next) => {
      c.set("viewer", await host.viewerOf(c.req.raw));
      await next();
    })
    .post("/api/*", bodyLimit({ maxSize: MOST_REQUEST_BYTES, onError: tooLarge }))
    .get("/api/session", async (c) => c.json(await sessionOf(host, c.var.viewer)))
    .route("/api", fileRoutes(host, catalogue))
    .route("/api", auditRoutes(host))
    .route("/api", answerRoutes(host, catalogue))
    .route("/api", recheckRoutes(host))
    .route("/api", downloadRoutes(host))
    .notFound((c) => c.json({ error: "There is nothing at this address." }, 404))
    .onError((error, c) => {
      if (error instanceof HTTPException) return c.json({ error: error.message }, error.status);
      if (error instanceof ConfigError) return c.json({ error: error.message }, 422);
      host.report(error);
      return c.json({ error: "That failed on the server, whose log says why. Try again in a moment." }, 500);
    });
}
