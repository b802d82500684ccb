import type { Command } from "commander";
import { examples, lazily } from "./commands.ts";

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("open a page on this machine to hand in files and read their audits")
    .option("--store <dir>", "the folder that holds the files and their reports", "rfaudit-store")
    .option("--port <number>", "0 for any free one (default: 8447, or any free one if that is taken)")
    .addHelpText("after", examples("serve", "serve --store audits --port 8080"))
    .action(lazily(() => import("./serve.ts")));
}
