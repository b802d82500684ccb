// The portal as it is synthesized: its template, and its function and page run against a local S3 and issuer.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CreateBucketCommand, PutObjectCommand } from "@aws-sdk/client-s3";
import { Template } from "aws-cdk-lib/assertions";
import { s3Client } from "../../functions/store/s3-store.ts";
import { folderWith, inProject } from "../support/files.ts";
import { runProgram } from "../support/run.ts";
import { startWorld } from "../support/world.ts";
import { CLIENT, startIssuer } from "./issuer.ts";

/** Synthesis fails on any finding of cdk-nag or of the template validator. */
export async function synthesized(options) {
  const out = folderWith();
  const { context } = JSON.parse(readFileSync(inProject("cdk.json"), "utf8"));
  const env = { CDK_OUTDIR: out, CDK_CONTEXT_JSON: JSON.stringify({ ...context, ...options }) };
  const { exit, stderr } = await runProgram("infra/synth.ts", [], { env });
  if (exit !== 0) throw new Error(stderr);
  // `fromString` throws if resources depend on each other in a circle.
  const template = Template.fromString(readFileSync(join(out, "RfAudit.template.json"), "utf8")).toJSON();
  const all = (type) =>
    Object.entries(template.Resources)
      .filter(([, { Type }]) => Type === `AWS::${type}` || Type === type)
      .map(([id, resource]) => ({ id, ...resource, ...resource.Properties }));
  return { template, all, assetOf: (key) => join(out, `asset.${key.replace(/\.zip$/, "")}`) };
}

/** A template's text, with each reference replaced by what `nameOf` makes of its JSON. */
export const joined = (value, nameOf) =>
  typeof value === "string"
    ? value
    : (value["Fn::Join"]?.[1].map((part) => joined(part, nameOf)).join("") ?? nameOf(JSON.stringify(value)));

export async function startPortal({ all, assetOf }) {
  const [world, issuer] = [await startWorld(), await startIssuer()];
  const settings = JSON.stringify({ signIn: { issuer: issuer.url, clientId: CLIENT, origin: issuer.url } });
  const [{ SourceObjectKeys }] = all("Custom::CDKBucketDeployment");
  const page = folderWith();
  for (const key of SourceObjectKeys) cpSync(assetOf(key), page, { recursive: true });
  writeFileSync(join(page, "settings.json"), settings);
  await s3Client().send(new CreateBucketCommand({ Bucket: "page" }));
  await s3Client().send(new PutObjectCommand({ Bucket: "page", Key: "settings.json", Body: settings }));

  const { Code, Handler, Environment } = all("Lambda::Function").find(({ id }) => id.includes("PortalApi"));
  const { UPLOADS_BUCKET, RESULTS_BUCKET, AWS_ENDPOINT_URL } = world.environment;
  const bucketOf = (reference) =>
    /Uploads/.test(reference) ? UPLOADS_BUCKET : /Results/.test(reference) ? RESULTS_BUCKET : "page";
  const [{ ResponseHeadersPolicyConfig: headers }] = all("CloudFront::ResponseHeadersPolicy");
  const env = {
    ...Object.fromEntries(Object.entries(world.environment).filter(([name]) => name.startsWith("AWS_"))),
    ...Object.fromEntries(
      Object.entries(Environment.Variables).map(([name, value]) => [name, joined(value, bucketOf)]),
    ),
    POLICY: joined(headers.SecurityHeadersConfig.ContentSecurityPolicy.ContentSecurityPolicy, (part) =>
      /Uploads/.test(part) ? "uploads" : "x",
    )
      .replace(/https:\/\/\S+amazoncognito\.com/, issuer.url)
      .replace("https://uploads", AWS_ENDPOINT_URL),
  };
  const edge = spawn(process.execPath, [inProject("test/web/edge.mjs"), assetOf(Code.S3Key), Handler, page], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const url = String((await once(edge.stdout, "data"))[0]).trim();
  edge.stdout.pipe(process.stdout);
  return {
    url,
    world,
    issuer,
    /** `route` starts with its method unless that is GET. */
    async ask(token, route, content) {
      const [, method = "GET", path] = /^(?:([A-Z]+) )?(.*)$/s.exec(route);
      const body = content && JSON.stringify(content);
      const headers = {
        ...(token && { "x-rfaudit-token": token }),
        ...(body && { "x-amz-content-sha256": createHash("sha256").update(body).digest("hex") }),
      };
      const response = await fetch(new URL(url).origin + path, { method, headers, body });
      const text = await response.text();
      return { status: response.status, text, json: JSON.parse(text) };
    },
    async close() {
      edge.kill();
      issuer.close();
      await world.close();
    },
  };
}
