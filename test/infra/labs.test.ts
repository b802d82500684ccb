// The synthesized policies, tried in a simulator of IAM.
import { runSimulation } from "@cloud-copilot/iam-simulate";
import { expect, test } from "vitest";
import { synthesized } from "../support/stack.ts";

const ACCOUNT = "123456789012";
const STACK = `arn:aws:cloudformation:us-east-1:${ACCOUNT}:stack/RfAudit/1`;
const { template, all } = synthesized({ labs: "lab-a, lab-b,lab-a" });

const resolved = (document) =>
  JSON.parse(JSON.stringify(document), (_, value) => {
    if (value.Ref) return value.Ref === "AWS::StackId" ? STACK : `arn:aws:unused:::${value.Ref}`;
    if (value["Fn::GetAtt"])
      return `arn:aws:s3:::${/StorageUploads/.test(value["Fn::GetAtt"][0]) ? "uploads" : "results"}`;
    return value["Fn::Join"] ? value["Fn::Join"][1].join("") : value;
  });

async function allows({ PolicyDocument }, action, resource, contextVariables = {}) {
  const result = await runSimulation(
    {
      identityPolicies: [{ name: "policy", policy: resolved(PolicyDocument) }],
      serviceControlPolicies: [],
      resourceControlPolicies: [],
      request: {
        principal: `arn:aws:iam::${ACCOUNT}:role/holder`,
        action,
        resource: { resource, accountId: ACCOUNT },
        contextVariables,
      },
    },
    {},
  );
  expect(result.errors).toBeUndefined();
  return result.overallResult === "Allowed";
}

/** What a policy allows below a prefix: l(ist), r(ead), w(rite), d(elete). */
async function rightsOf(policy, prefix) {
  const bucket = `arn:aws:s3:::${/^(uploads|answers|config)/.test(prefix) ? "uploads" : "results"}`;
  let rights = (await allows(policy, "s3:ListBucket", bucket, prefix ? { "s3:prefix": prefix } : {})) ? "l" : "";
  for (const [right, action] of Object.entries({ r: "GetObject", w: "PutObject", d: "DeleteObject" }))
    if (await allows(policy, `s3:${action}`, `${bucket}/${prefix}x`)) rights += right;
  return rights;
}

async function expectRights(policy, wanted) {
  const found = {};
  for (const prefix of Object.keys(wanted)) found[prefix] = await rightsOf(policy, prefix);
  expect(found).toEqual(wanted);
}

const FOLDERS = { uploads: "lrwd", answers: "lrwd", reports: "lr", history: "lr" };

test.each([
  ["lab-a", "lab-b"],
  ["lab-b", "lab-a"],
])("%s reaches its own prefix, and nothing of %s or of anyone else", async (lab, other) => {
  const [policy, ...twins] = all("IAM::ManagedPolicy").filter(({ Path }) => Path === `/rfaudit/${lab}/`);
  const own = Object.entries(FOLDERS).flatMap(([folder, rights]) => [
    [`${folder}/${lab}/`, rights],
    [`${folder}/${lab}/2027/`, rights],
  ]);
  const foreign = Object.keys(FOLDERS)
    .flatMap((folder) => ["", `${other}/`, `${other}/${lab}/`, `${lab}b/`, lab].map((rest) => `${folder}/${rest}`))
    .concat("", "config/", "portfolio/", "rechecks/", "system/", "system/state/");
  await expectRights(policy, Object.fromEntries([...own, ...foreign.map((prefix) => [prefix, ""])]));
  const mayDescribe = (stack) => allows(policy, "cloudformation:DescribeStacks", stack);
  expect([twins, await mayDescribe(STACK), await mayDescribe(STACK.replace("RfAudit", "Other"))]).toEqual([
    [],
    true,
    false,
  ]);
  expect(JSON.stringify(template.Outputs)).not.toContain(other);
});

test("an administrator reaches every lab and finds the stack, but can't change the policy", async () => {
  const policy = all("IAM::ManagedPolicy").find(({ id }) => id.startsWith("AuditorUploader"));
  const labs = Object.entries(FOLDERS).map(([folder, rights]) => [`${folder}/lab-b/`, rights]);
  await expectRights(policy, { ...Object.fromEntries(labs), "portfolio/": "lr", "config/": "l", "system/": "l" });
  expect(await allows(policy, "cloudformation:DescribeStacks", STACK)).toBe(true);
});

test.each([
  ["Audit", { "answers/": "lr", "uploads/": "lr", "history/": "lrw", "system/damaged/": "lrw" }],
  ["Planner", { "uploads/": "l", "history/": "lr", "rechecks/": "lrw", "system/changes/": "lrwd" }],
])("the function %s has what its job needs", (name, rights) =>
  expectRights(
    all("IAM::Policy").find(({ id }) => id.startsWith(`Auditor${name}RoleObjects`)),
    rights,
  ),
);

test.each(["lab-*", "a/b", "..", "$x", "reviewers"])("%s is no name for a lab", (labs) =>
  expect(() => synthesized({ labs })).toThrow("is no name for a lab"),
);
