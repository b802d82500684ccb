// What people may do with the buckets.
import { Aws } from "aws-cdk-lib";
import { ManagedPolicy, type ManagedPolicyProps, PolicyStatement } from "aws-cdk-lib/aws-iam";
import type { Construct } from "constructs";
import { ANSWERS, HISTORY, isLabName, PORTFOLIO_FOLDER, RECHECKS, REPORTS, UPLOADS } from "../functions/store/keys.ts";
import { type Access, allow, allowWithin, DELETE, READ, WRITE } from "./access.ts";
import type { Storage } from "./storage.ts";

const CHANGE = [...READ, ...WRITE, ...DELETE];

/** `upload` finds the buckets in the stack's outputs. */
const policyOf = (scope: Construct, id: string, props: ManagedPolicyProps) =>
  new ManagedPolicy(scope, id, {
    ...props,
    statements: [new PolicyStatement({ actions: ["cloudformation:DescribeStacks"], resources: [Aws.STACK_ID] })],
  });

export function administratorPolicy(scope: Construct, { uploads, results }: Storage): ManagedPolicy {
  // Another description would replace the policy, which its holders have attached.
  const policy = policyOf(scope, "Uploader", {
    description: "rfaudit: upload and delete sheets, and read their results",
  });
  allow(policy, [
    [uploads, CHANGE, [UPLOADS, ANSWERS]],
    [results, READ, [REPORTS, HISTORY, RECHECKS, PORTFOLIO_FOLDER]],
  ]);
  return policy;
}

/** It is found by its path, and is no output: every lab can read those, and would learn the names of the others. */
export function labPolicy(scope: Construct, { uploads, results }: Storage, lab: string): ManagedPolicy {
  if (!isLabName(lab))
    throw new Error(
      `"${lab}" is no name for a lab. Use up to 63 letters, digits, "-", "_" and ".", and not "reviewers".`,
    );
  const policy = policyOf(scope, `Lab-${lab}`, {
    description: `rfaudit: upload the files of ${lab}, and read their results`,
    path: `/rfaudit/${lab}/`,
  });
  const own = (...prefixes: string[]) => prefixes.map((prefix) => `${prefix}${lab}/`);
  const access: Access[] = [
    [uploads, CHANGE, own(UPLOADS, ANSWERS)],
    [results, READ, own(REPORTS, HISTORY)],
  ];
  allowWithin(policy, access);
  return policy;
}
