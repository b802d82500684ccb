// The stack of `npm run deploy`, synthesized in this process with a stand-in for the bundle.
import { readFileSync } from "node:fs";
import { App } from "aws-cdk-lib";
import { addStack } from "../../infra/stack.ts";
import { folderWith, inProject } from "./files.ts";

export const appWith = (options = {}) =>
  new App({
    outdir: folderWith(),
    context: { ...JSON.parse(readFileSync(inProject("cdk.json"), "utf8")).context, ...options },
  });

/** It throws on any finding of cdk-nag or of the template validator. */
export function synthesized(options, deployed) {
  const app = appWith(options);
  const { stackName } = addStack(app, folderWith({ "index.mjs": "" }), deployed);
  const { template, messages } = app.synth().getStackByName(stackName);
  const all = (type) =>
    Object.entries(template.Resources).flatMap(([id, { Type, Properties }]) =>
      Type === `AWS::${type}` ? { id, ...Properties } : [],
    );
  return { template, all, said: messages.map(({ entry }) => entry.data).join("\n") };
}
