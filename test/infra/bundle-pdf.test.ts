import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, inProject } from "../support/files.ts";
import { pdfOf, rawPage } from "../support/pdf.ts";
import { runProgram } from "../support/run.ts";
import { startWorld } from "../support/world.ts";

test("the synthesized bundle finds the slip in a PDF, and refuses a malformed one beside it", async () => {
  const out = folderWith({ "endless.pdf": await pdfOf(rawPage("/X Do", 38)) });
  const { context } = JSON.parse(readFileSync(inProject("cdk.json"), "utf8"));
  const env = { CDK_OUTDIR: out, CDK_CONTEXT_JSON: JSON.stringify(context) };
  expect(await runProgram("infra/synth.ts", [], { env })).toMatchObject({ exit: 0 });
  const { files } = JSON.parse(readFileSync(join(out, "RfAudit.assets.json"), "utf8"));
  const asset = join(out, Object.values(files).find(({ source }) => source.packaging === "zip").source.path);
  const deployed = async (event) => {
    writeFileSync(join(out, "event.json"), JSON.stringify(event));
    const { stdout, stderr } = await runProgram("test/support/invoke.mjs", [asset, "audit", join(out, "event.json")]);
    expect(stderr).toBe("");
    return JSON.parse(stdout.trim().split("\n").at(-1));
  };
  const world = await startWorld();
  try {
    await world.store.put("uploads/endless.pdf", { path: join(out, "endless.pdf") });
    await world.store.put("uploads/gateway.pdf", { path: inProject("events/sheets/gateway.pdf") });
    await world.deliver("uploads", deployed);
    const report = async (name, extension) => (await world.bytes(`reports/${name}.audit.${extension}`)).toString();
    expect(JSON.parse(await report("endless.pdf", "json")).findings).toMatchObject([{ code: "limit-exceeded" }]);
    const { rows } = JSON.parse(await report("gateway.pdf", "json"));
    expect(rows.map(({ page, frequencyMHz }) => [page, frequencyMHz])).toEqual(
      [2437, 5200, 2440].map((mhz) => [2, mhz]),
    );
    const slips = rows.flatMap(({ findings }) => findings).filter(({ severity }) => severity !== "note");
    expect(slips).toMatchObject([{ page: 2, quote: expect.stringContaining("0.0199") }]);
    expect(await report("gateway.pdf", "html")).toContain("data:image/png;base64,");
  } finally {
    await world.close();
  }
});
