// One deploy after another, against a stand-in for CloudFormation.
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { afterAll, beforeEach, expect, test } from "vitest";
import { deployedOptions, optionsOf } from "../../infra/options.ts";
import { appWith, synthesized } from "../support/stack.ts";

const ACCOUNT = "123456789012";
let cloud: { template?: object; account: string; denies?: boolean };

const server = createServer(async (request, response) => {
  const { Action, StackName } = Object.fromEntries(new URLSearchParams(await text(request)));
  const fault = cloud.denies
    ? "Not authorized"
    : StackName && !cloud.template && `Stack with id ${StackName} does not exist`;
  const result =
    Action === "GetTemplate"
      ? `<TemplateBody>${JSON.stringify(cloud.template).replace(/[&<]/g, (one) => `&#${one.charCodeAt(0)};`)}</TemplateBody>`
      : `<Stacks><member><StackId>arn:aws:cloudformation:us-east-1:${cloud.account}:stack/any/1</StackId></member></Stacks>`;
  if (fault)
    response
      .writeHead(400)
      .end(`<ErrorResponse><Error><Code>ValidationError</Code><Message>${fault}</Message></Error></ErrorResponse>`);
  else response.end(`<${Action}Response><${Action}Result>${result}</${Action}Result></${Action}Response>`);
});
await once(server.listen(0, "127.0.0.1"), "listening");
for (const name of Object.keys(process.env)) if (name.startsWith("AWS_")) delete process.env[name];
Object.assign(process.env, {
  AWS_ENDPOINT_URL: `http://127.0.0.1:${server.address().port}`,
  AWS_ACCESS_KEY_ID: "local",
  AWS_SECRET_ACCESS_KEY: "local",
  AWS_EC2_METADATA_DISABLED: "true",
  CDK_DEFAULT_ACCOUNT: ACCOUNT,
  CDK_DEFAULT_REGION: "us-east-1",
});
afterAll(() => server.close());
beforeEach(() => {
  cloud = { account: ACCOUNT };
});

async function deploy(options = {}) {
  const stack = synthesized(options, await deployedOptions(appWith(options)));
  cloud.template = stack.template;
  return stack;
}
const nextOptions = async (given) => optionsOf(appWith(given), await deployedOptions(appWith(given)));

test("the address and the labs stay until others are given, or they are switched off by name", async () => {
  await deploy({ email: "a@example.com", labs: "lab-a" });
  const { all } = await deploy();
  expect([all("SNS::Subscription")[0].Endpoint, all("IAM::ManagedPolicy").length]).toEqual(["a@example.com", 2]);
  expect((await nextOptions({ email: "" })).email).toBe("a@example.com");
  expect((await nextOptions({ email: "b@example.com" })).email).toBe("b@example.com");
  await expect(nextOptions({ email: "nobody" })).rejects.toThrow("takes an address, or none");
  expect((await deploy({ email: "none" })).all("SNS::Subscription")).toEqual([]);
  expect(await nextOptions()).toEqual({ labs: "lab-a" });
});

test("the address of release 1 stays", async () => {
  const Properties = { Protocol: "email", Endpoint: "a@example.com" };
  cloud.template = {
    Resources: { Topic: { Type: "AWS::SNS::Topic" }, Mail: { Type: "AWS::SNS::Subscription", Properties } },
  };
  expect(await nextOptions()).toEqual({ email: "a@example.com" });
});

test.each([
  [{ denies: true }, "Not authorized"],
  [{ account: "999999999999" }, "those of account 999999999999"],
])("a deploy that can't see the deployed stack stops, unless told not to look: %j", async (fault, message) => {
  Object.assign(cloud, fault);
  await expect(nextOptions()).rejects.toThrow(message);
  expect(await nextOptions({ remember: "false" })).toEqual({});
});

test("a new stack imports the retained buckets, and the next deploy connects them", async () => {
  const first = await deploy({ uploadsBucket: "old-uploads", resultsBucket: "old-results" });
  const buckets = ({ all }) =>
    all("S3::Bucket").map((one) =>
      [one.BucketName, "NotificationConfiguration" in one, "LifecycleConfiguration" in one].join(),
    );
  expect(first.said).toContain("deploy once more");
  expect(buckets(first)).toEqual(["old-uploads,false,false", "old-results,false,false"]);
  expect(buckets(await deploy())).toEqual(["old-uploads,true,true", "old-results,false,true"]);
  for (const names of [
    ["none", "none"],
    ["other", "old-results"],
  ])
    await expect(nextOptions({ uploadsBucket: names[0], resultsBucket: names[1] })).rejects.toThrow(
      "would replace them",
    );
});

test("more concurrency than a new account has is told with its remedy", async () => {
  expect((await deploy({ uploadConcurrency: "10" })).said).toMatch(/Up to 16 functions.*Service Quotas/);
});
