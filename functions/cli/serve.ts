import { once } from "node:events";
import { resolve } from "node:path";
import { ConfigError } from "../../core/rules/config-error.ts";
import { serveFolder } from "../web/local/server.ts";
import { EXIT, printable } from "./terminal.ts";

const USUAL_PORT = 8447;

const warn = (message: string) => process.stderr.write(`rfaudit: ${message.split("\n").map(printable).join("\n")}\n`);

export async function run({ store, port }: { store: string; port?: string }): Promise<number> {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 2 ** 16))
    throw new ConfigError(`--port takes a number from 0 to 65535, not "${port}"`);
  const folder = resolve(store);
  const server = await serveFolder(folder, Number(port ?? USUAL_PORT), warn).catch((error) => {
    if (error.code !== "EADDRINUSE") throw error;
    if (port !== undefined) throw new ConfigError(`port ${port} is taken. Choose another with --port`);
    return serveFolder(folder, 0, warn);
  });
  process.stdout.write(`Open ${server.url}\nThe store is ${printable(folder)}. Stop with Ctrl-C.\n`);
  await Promise.race(["SIGINT", "SIGTERM"].map((signal) => once(process, signal)));
  await server.close();
  return EXIT.pass;
}
