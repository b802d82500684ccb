// Synthesizes into cdk.out without the CDK command, which would look for an AWS account first.
import { readFileSync } from "node:fs";

const { context } = JSON.parse(readFileSync(new URL("../cdk.json", import.meta.url), "utf8"));
process.env.CDK_OUTDIR ??= "cdk.out";
process.env.CDK_CONTEXT_JSON ??= JSON.stringify(context);
delete process.env.CDK_DEFAULT_ACCOUNT;
await import("./app.ts");
console.error(`Synthesized into ${process.env.CDK_OUTDIR}`);
