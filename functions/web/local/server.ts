// The app on a folder, for one user on their own machine.
import { once } from "node:events";
import { mkdir } from "node:fs/promises";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { createAdaptorServer } from "@hono/node-server";
import { getMimeType } from "hono/utils/mime";
import type { Services } from "../../jobs/index.ts";
import { FolderStore } from "../../store/folder-store.ts";
import { UPLOADS } from "../../store/keys.ts";
import { writablePath } from "../access.ts";
import { createApp } from "../app.ts";
import { Catalogue } from "../catalogue.ts";
import { SETTINGS_FILE } from "../contract.ts";
import type { Host } from "../host.ts";
import { Auditor } from "./auditor.ts";
import { LOOPBACK, localViewer } from "./guard.ts";
import { pageFiles } from "./page-files.ts";
import { receive, send } from "./transfer.ts";

export interface LocalServer {
  url: string;
  close(): Promise<void>;
}

/** `warn` hears of our own faults, and of damaged records. Port 0 is any free one. */
export async function serveFolder(folder: string, port: number, warn: (message: string) => void): Promise<LocalServer> {
  const report = ({ stack, message }: Error) => warn(stack ?? message);
  const store = new FolderStore(folder);
  const services: Services = { store, now: () => new Date(), notify: async () => {}, warn };
  const catalogue = new Catalogue(services);
  const files = (await pageFiles()).set(SETTINGS_FILE, Buffer.from("{}"));
  await mkdir(store.locate(UPLOADS), { recursive: true });
  const auditor = new Auditor(folder, services, catalogue, report);
  const ownPort = () => (server.address() as AddressInfo).port;
  const host: Host = {
    services,
    report,
    async viewerOf(request) {
      const viewer = localViewer(request, ownPort());
      auditor.catchUp();
      return viewer;
    },
    ticketFor: async (path) => ({ url: `/api/uploads?${new URLSearchParams({ path })}` }),
    download: (key, disposition) => send(store, key, disposition),
    onChange: (path) => auditor.audit(path),
  };
  const app = createApp(host, catalogue)
    .put("/api/uploads", async (c) => {
      const path = writablePath(c.var.viewer, c.req.query("path"));
      await receive(store, path, c.req.raw);
      await catalogue.look(path);
      auditor.audit(path);
      return c.json({});
    })
    .get("*", (c) => {
      const name = c.req.path.slice(1) || "index.html";
      const content = files.get(name) as Uint8Array<ArrayBuffer> | undefined;
      return content
        ? c.body(content, 200, { "content-type": getMimeType(name) ?? "application/octet-stream" })
        : c.notFound();
    });
  const server = createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false }) as Server;
  await once(server.listen(port, LOOPBACK), "listening");
  auditor.catchUp();
  return {
    url: `http://${LOOPBACK}:${ownPort()}/`,
    async close() {
      server.close();
      server.closeAllConnections();
      await auditor.close();
    },
  };
}
