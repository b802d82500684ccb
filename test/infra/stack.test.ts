import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Match, Template } from "aws-cdk-lib/assertions";
import { beforeAll, describe, expect, test } from "vitest";
import { folderWith, inProject, sample } from "../support/files.ts";
import { runProgram } from "../support/run.ts";
import { policyOf, startWorld } from "../support/world.ts";
import { sheetsOf } from "../support/xlsx.ts";

const out = folderWith();
let template: Template;
const read = (name) => JSON.parse(readFileSync(join(out, name), "utf8"));
const all = (type) =>
  Object.entries(template.findResources(`AWS::${type}`)).map(([id, resource]) => ({
    id,
    ...resource,
    ...resource.Properties,
  }));

beforeAll(async () => {
  const { context } = JSON.parse(readFileSync(inProject("cdk.json"), "utf8"));
  const env = { CDK_OUTDIR: out, CDK_CONTEXT_JSON: JSON.stringify({ ...context, email: "compliance@example.com" }) };
  // Synthesis fails on any finding of cdk-nag or of the template validator.
  expect(await runProgram("infra/synth.ts", [], { env })).toMatchObject({ exit: 0 });
  template = Template.fromJSON(read("RfAudit.template.json"));
});

describe("the stack", () => {
  test("has two private, encrypted, versioned, TLS-only buckets that outlive it", () => {
    const blocked = {
      BlockPublicAcls: true,
      BlockPublicPolicy: true,
      IgnorePublicAcls: true,
      RestrictPublicBuckets: true,
    };
    expect(all("S3::Bucket")).toMatchObject(
      Array(2).fill({
        DeletionPolicy: "Retain",
        PublicAccessBlockConfiguration: blocked,
        BucketEncryption: {},
        VersioningConfiguration: { Status: "Enabled" },
      }),
    );
    const tlsOnly = {
      PolicyDocument: {
        Statement: Match.arrayWith([
          Match.objectLike({ Effect: "Deny", Condition: { Bool: { "aws:SecureTransport": "false" } } }),
        ]),
      },
    };
    template.resourcePropertiesCountIs("AWS::S3::BucketPolicy", tlsOnly, 2);
    template.resourcePropertiesCountIs("AWS::SQS::QueuePolicy", tlsOnly, 4);
  });

  test("expires only what can be made again, by rules that don't overlap", () => {
    const rules = all("S3::Bucket").flatMap(({ LifecycleConfiguration }) => LifecycleConfiguration.Rules);
    const prefixesOf = (...actions) =>
      rules.filter((rule) => actions.some((action) => rule[action])).map(({ Prefix = "" }) => Prefix);
    const [current, earlier] = [prefixesOf("ExpirationInDays"), prefixesOf("NoncurrentVersionExpiration")];
    for (const prefixes of [earlier, prefixesOf("ExpirationInDays", "ExpiredObjectDeleteMarker")])
      expect(prefixes.filter((one, i) => prefixes.some((other, j) => i !== j && one.startsWith(other)))).toEqual([]);
    const fateOf = (key) =>
      [current, earlier].map((prefixes) => prefixes.some((prefix) => key.startsWith(prefix))).join();
    const fates = {
      "false,false": ["uploads/a", "answers/a", "config/a", "history/a", "rechecks/a"],
      "false,true": [
        "reports/a",
        "portfolio/a",
        "system/state/a",
        "system/changes/a",
        "system/reported.json",
        "system/run.json",
      ],
      "true,true": ["system/staging/a", "system/runs/a", "system/alerts/a", "system/damaged/a"],
    };
    for (const [fate, keys] of Object.entries(fates)) expect(keys.filter((key) => fateOf(key) !== fate)).toEqual([]);
  });

  test("sends events of the uploads bucket alone, by prefix, once the queues allow it", () => {
    const [bucket, ...others] = all("S3::Bucket").filter(({ NotificationConfiguration }) => NotificationConfiguration);
    const routes = bucket.NotificationConfiguration.QueueConfigurations.map(
      ({ Event, Filter, Queue }) =>
        `${Filter.S3Key.Rules[0].Value} ${Event} ${/Uploads|Planner/.exec(Queue["Fn::GetAtt"][0])}`,
    );
    expect([others, routes]).toEqual([
      [],
      [
        "uploads/ s3:ObjectCreated:* Uploads",
        "uploads/ s3:ObjectRemoved:* Uploads",
        "answers/ s3:ObjectCreated:* Uploads",
        "answers/ s3:ObjectRemoved:* Uploads",
        "config/ s3:ObjectCreated:* Planner",
        "config/ s3:ObjectRemoved:* Planner",
      ],
    ]);
    expect(bucket.DependsOn).toHaveLength(2);
  });

  test("gives each arm64 Node 24 function its own queue, with a bound, partial failures and time to finish", () => {
    const mappings = all("Lambda::EventSourceMapping");
    expect(new Set(mappings.map(({ EventSourceArn }) => EventSourceArn["Fn::GetAtt"][0])).size).toBe(
      all("Lambda::Function").length,
    );
    for (const { EventSourceArn, FunctionName, FunctionResponseTypes } of mappings) {
      const queue = all("SQS::Queue").find(({ id }) => id === EventSourceArn["Fn::GetAtt"][0]);
      const { Timeout, Runtime, Architectures } = all("Lambda::Function").find(({ id }) => id === FunctionName.Ref);
      expect([Runtime, Architectures, FunctionResponseTypes, "RedrivePolicy" in queue]).toEqual([
        "nodejs24.x",
        ["arm64"],
        ["ReportBatchItemFailures"],
        !queue.id.includes("DeadLetters"),
      ]);
      expect(queue.VisibilityTimeout).toBeGreaterThan(Timeout);
      expect(queue.VisibilityTimeout).toBeLessThan(Timeout + 120);
    }
    const most = mappings.reduce((sum, { ScalingConfig }) => sum + ScalingConfig.MaximumConcurrency, 0);
    expect(most).toBeLessThan(10);
    expect(all("Logs::LogGroup").map(({ RetentionInDays }) => RetentionInDays)).toEqual([90, 90, 90, 90]);
  });

  test("allows no wildcard action, no write to an upload by a function, and no deletion from the history", () => {
    const statementsOf = (type) =>
      all(type)
        .flatMap(({ PolicyDocument }) => PolicyDocument.Statement)
        .map(({ Action, Resource }) => [[Action].flat().join(), JSON.stringify(Resource)]);
    const [functions, uploaders] = [statementsOf("IAM::Policy"), statementsOf("IAM::ManagedPolicy")];
    expect(
      [...functions, ...uploaders].filter(
        ([actions, resources]) =>
          actions.includes("*") ||
          resources === '"*"' ||
          (actions.includes("DeleteObject") && resources.includes("history")),
      ),
    ).toEqual([]);
    expect(
      functions.filter(
        ([actions, resources]) => /Put|DeleteObject/.test(actions) && resources.includes("StorageUploads"),
      ),
    ).toEqual([]);
    expect(
      uploaders.filter(([actions]) => actions.includes("Put")).map(([, resources]) => resources.match(/\/\w+\/\*/g)),
    ).toEqual([["/answers/*", "/uploads/*"]]);
  });

  test("re-checks daily and after a deploy, and alarms on dead letters and on silence", () => {
    template.hasResourceProperties("AWS::Scheduler::Schedule", {
      ScheduleExpression: "cron(10 0 * * ? *)",
      Target: Match.objectLike({ Input: '{"type":"recheck","reason":"schedule"}' }),
    });
    template.hasResourceProperties("AWS::Events::Rule", {
      EventPattern: Match.objectLike({ source: ["aws.cloudformation"] }),
    });
    template.hasResourceProperties("AWS::CloudWatch::Alarm", { MetricName: "NumberOfMessagesReceived", Threshold: 1 });
    const service = all("Lambda::Function")[0].Environment.Variables.POWERTOOLS_SERVICE_NAME;
    template.hasResourceProperties("AWS::CloudWatch::Alarm", {
      MetricName: "ScheduledRechecks",
      TreatMissingData: "breaching",
      Dimensions: [{ Name: "service", Value: service }],
    });
    expect(all("CloudWatch::Alarm").filter(({ AlarmActions }) => AlarmActions?.length !== 1)).toEqual([]);
    template.hasResourceProperties("AWS::SNS::Subscription", { Endpoint: "compliance@example.com" });
  });
});

test("the synthesized bundle, in processes of its own, audits an upload and re-checks it", async () => {
  const world = await startWorld();
  const asset = join(
    out,
    Object.values(read("RfAudit.assets.json").files).find(({ source }) => source.packaging === "zip").source.path,
  );
  const logs = [];
  const deployed = (name) => async (event) => {
    const { Handler, Environment } = all("Lambda::Function").find(({ id }) => id.startsWith(`Auditor${name}Function`));
    expect(Object.keys(Environment.Variables)).toEqual(
      expect.arrayContaining(Object.keys(world.environment).filter((key) => !key.startsWith("AWS_"))),
    );
    writeFileSync(join(out, "event.json"), JSON.stringify(event));
    const env = { POWERTOOLS_LOG_LEVEL: "INFO", POWERTOOLS_METRICS_DISABLED: "false" };
    const { stdout, stderr } = await runProgram(
      "test/support/invoke.mjs",
      [asset, Handler.split(".")[1], join(out, "event.json")],
      { env },
    );
    expect(stderr).toBe("");
    logs.push(stdout);
    return JSON.parse(stdout.trim().split("\n").at(-1));
  };
  try {
    await world.store.put("uploads/terminal.csv", sample("terminal.csv").toString());
    for (const name of ["channel-is-frequency.csv", "terminal-report.xlsx"])
      await world.store.put(`uploads/${name}`, { path: inProject(`test/cases/${name}`) });
    await world.deliver("uploads", deployed("Audit"));
    expect((await sheetsOf(await world.bytes("reports/terminal.csv.audit.xlsx"))).Summary[2]).toEqual([
      "Pass, provided that:",
    ]);
    expect(await world.keys("reports/")).toHaveLength(9);

    await world.store.put("config/policy.json", policyOf("fcc-2021"));
    await world.realQueues.wakePlanner({ type: "recheck", reason: "schedule" });
    for (const [queue, name] of [
      ["planner", "Planner"],
      ["rechecks", "Recheck"],
      ["planner", "Planner"],
    ])
      await world.deliver(queue, deployed(name));
    expect((await world.lastRecheck()).changes.filter(({ source }) => source === "terminal.csv")).toHaveLength(12);
    expect(await world.messages()).toHaveLength(1);
    expect(logs.join()).toMatch(/"message":"Settled".*"FilesAudited".*"ScheduledRechecks":1/s);
  } finally {
    await world.close();
  }
});
