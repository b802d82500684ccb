// `rfaudit serve` in a process of its own, on a free port.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { inProject } from "../support/files.ts";

export const pageSample = (name) => readFileSync(inProject(`functions/web/samples/${name}`), "utf8");

export async function served(folder, { args = ["--store", folder], main = inProject("functions/cli/main.ts") } = {}) {
  const child = spawn(process.execPath, [main, "serve", "--port", "0", ...args], { cwd: folder });
  const [closed, errors] = [once(child, "close"), child.stderr.toArray()];
  const [line] = await Promise.race([
    once(child.stdout, "data"),
    errors.then((text) => Promise.reject(new Error(text.join("")))),
  ]);
  const url = /http:\S+/.exec(line)[0];
  const get = async (route, query = {}) => (await fetch(`${url}api/${route}?${new URLSearchParams(query)}`)).json();
  return {
    url,
    pid: child.pid,
    get,
    async stop() {
      child.kill("SIGINT");
      return { exit: (await closed)[0], stderr: (await errors).join("") };
    },
  };
}
