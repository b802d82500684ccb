// The construct that a CDK app imports as `rfaudit/cdk`.
import { fileURLToPath } from "node:url";
import { Annotations, CfnOutput, Names } from "aws-cdk-lib";
import type { ManagedPolicy } from "aws-cdk-lib/aws-iam";
import { Code } from "aws-cdk-lib/aws-lambda";
import { RetentionDays } from "aws-cdk-lib/aws-logs";
import type { Bucket } from "aws-cdk-lib/aws-s3";
import type { Topic } from "aws-cdk-lib/aws-sns";
import { Construct } from "constructs";
import { OUTPUTS } from "../functions/lambda/contract.ts";
import {
  ANSWERS,
  CONFIG,
  HISTORY,
  PENDING_CHANGES,
  PORTFOLIO_FOLDER,
  RECHECKS,
  REPORTS,
  STAGING,
  SYSTEM,
  UPLOADS,
} from "../functions/store/keys.ts";
import { type Access, DELETE, READ, WRITE } from "./access.ts";
import { Alerts } from "./alerts.ts";
import { Portal } from "./portal/portal.ts";
import { Queues } from "./queues.ts";
import { SIZES } from "./sizes.ts";
import { type RetainedBuckets, Storage } from "./storage.ts";
import { Triggers } from "./triggers.ts";
import { administratorPolicy, labPolicy } from "./uploaders.ts";
import { Worker, type WorkerProps } from "./worker.ts";

export interface RfAuditorProps {
  /** Gets change reports and alarms, once it has confirmed the subscription. */
  email?: string;
  /** How many uploads are audited at once, from 2. Default: 3. */
  uploadConcurrency?: number;
  /** Likewise for re-checks. Default: 2. */
  recheckConcurrency?: number;
  /** Deploys the page of `rfaudit serve`, behind a sign-in. */
  portal?: boolean;
  /** Takes up the buckets of a stack that was destroyed. Once given, it must stay. */
  retainedBuckets?: RetainedBuckets;
  /** Default: three months. */
  logRetention?: RetentionDays;
  /** The folder of the functions' bundle. Default: the one that this package ships. */
  bundle?: string;
}

/** The least that SQS allows as a bound. */
const LEAST_CONCURRENCY = 2;
/** A new account may run only this many functions at once. The defaults leave one for the page. */
const NEW_ACCOUNT_CONCURRENCY = 10;
const DEFAULT_UPLOAD_CONCURRENCY = 3;

/** The whole auditor: buckets, queues, functions, schedules and alarms. */
export class RfAuditor extends Construct {
  /** Holds uploads/, answers/ and config/. */
  readonly uploadsBucket: Bucket;
  readonly resultsBucket: Bucket;
  readonly topic: Topic;
  /** For administrators: its holder may upload, and read the files and results of every lab. */
  readonly uploaderPolicy: ManagedPolicy;
  readonly portal?: Portal;
  readonly #storage: Storage;
  readonly #labPolicies = new Map<string, ManagedPolicy>();

  constructor(scope: Construct, id: string, props: RfAuditorProps = {}) {
    super(scope, id);
    const storage = new Storage(this, "Storage", props.retainedBuckets);
    const queues = new Queues(this, "Queues");
    const alerts = new Alerts(this, "Alerts", props.email);
    const { uploads, results } = storage;
    storage.notify(UPLOADS, queues.uploads);
    storage.notify(ANSWERS, queues.uploads);
    storage.notify(CONFIG, queues.planner);
    new Triggers(this, "Triggers", queues.planner);
    const { bundle = fileURLToPath(new URL("../lambda", import.meta.url)), logRetention = RetentionDays.THREE_MONTHS } =
      props;
    this.#addWorkers(storage, queues, alerts, { ...props, bundle, logRetention });
    if (props.portal) {
      this.portal = new Portal(this, "Portal", { uploads, results, bundle, logRetention });
      alerts.alarm("PortalErrors", "Requests of the portal's page failed.", this.portal.faults);
    }

    this.uploadsBucket = uploads;
    this.resultsBucket = results;
    this.topic = alerts.topic;
    this.uploaderPolicy = administratorPolicy(this, storage);
    this.#storage = storage;
    new CfnOutput(this, "UploadsBucket", { value: uploads.bucketName, description: OUTPUTS.uploads });
    new CfnOutput(this, "ResultsBucket", { value: results.bucketName, description: OUTPUTS.results });
    new CfnOutput(this, "PlannerQueue", { value: queues.planner.queueUrl, description: OUTPUTS.plannerQueue });
    new CfnOutput(this, "AlertsTopic", {
      value: alerts.topic.topicArn,
      description: "rfaudit: change reports and alarms",
    });
    new CfnOutput(this, "UploaderPolicy", {
      value: this.uploaderPolicy.managedPolicyArn,
      description: "rfaudit: attach this to administrators, for it reaches the files of every lab",
    });
  }

  /** Lets its holder upload, answer and read below `<lab>/`, and nothing else. The portal gains a group for the lab. */
  uploaderPolicyFor(lab: string): ManagedPolicy {
    const policy = this.#labPolicies.get(lab) ?? labPolicy(this, this.#storage, lab);
    if (!this.#labPolicies.has(lab)) this.portal?.addLab(lab);
    this.#labPolicies.set(lab, policy);
    return policy;
  }

  #addWorkers(
    { uploads, results }: Storage,
    queues: Queues,
    alerts: Alerts,
    props: RfAuditorProps & Required<Pick<RfAuditorProps, "bundle" | "logRetention">>,
  ): void {
    const service = Names.uniqueResourceName(this, { maxLength: 64 });
    const environment = {
      UPLOADS_BUCKET: uploads.bucketName,
      RESULTS_BUCKET: results.bucketName,
      RECHECK_QUEUE_URL: queues.rechecks.queueUrl,
      PLANNER_QUEUE_URL: queues.planner.queueUrl,
      TOPIC_ARN: alerts.topic.topicArn,
      POWERTOOLS_SERVICE_NAME: service,
    };
    const code = Code.fromAsset(props.bundle);
    const add = (name: string, own: Omit<WorkerProps, "code" | "environment" | "logRetention">) => {
      const worker = new Worker(this, name, {
        ...own,
        code,
        environment,
        logRetention: props.logRetention,
      });
      alerts.topic.grantPublish(worker.function);
      (own.handler === "planner" ? queues.rechecks : queues.planner).grantSendMessages(worker.function);
      alerts.alarm(`${name}Errors`, `The function ${name} crashed or timed out.`, worker.function.metricErrors());
    };
    // No function may delete from the history, or write to the bucket of uploads.
    const auditing: Access[] = [
      [uploads, READ, [UPLOADS, ANSWERS, CONFIG]],
      [results, [...READ, ...WRITE], [REPORTS, HISTORY, SYSTEM]],
      [results, DELETE, [REPORTS, STAGING]],
    ];
    const planning: Access[] = [
      [uploads, READ, [CONFIG]],
      [results, READ, [HISTORY]],
      [results, [...READ, ...WRITE], [RECHECKS, PORTFOLIO_FOLDER, SYSTEM]],
      [results, DELETE, [PENDING_CHANGES]],
    ];
    const { uploadConcurrency = DEFAULT_UPLOAD_CONCURRENCY, recheckConcurrency = LEAST_CONCURRENCY } = props;
    const most = uploadConcurrency + recheckConcurrency + 2 * LEAST_CONCURRENCY;
    if (most > NEW_ACCOUNT_CONCURRENCY)
      Annotations.of(this).addInfo(
        `Up to ${most} functions run at once, and a new account allows ${NEW_ACCOUNT_CONCURRENCY}. See yours with "aws lambda get-account-settings", and raise Lambda's "Concurrent executions" in Service Quotas.`,
      );
    const audit = { handler: "audit", size: SIZES.audit, access: auditing } as const;
    add("Audit", {
      ...audit,
      description: "rfaudit: audits uploads",
      queue: queues.uploads,
      concurrency: uploadConcurrency,
    });
    add("Recheck", {
      ...audit,
      description: "rfaudit: audits stale uploads again",
      queue: queues.rechecks,
      concurrency: recheckConcurrency,
    });
    add("Planner", {
      description: "rfaudit: plans and ends re-checks, and writes the portfolio",
      handler: "planner",
      size: SIZES.planner,
      access: planning,
      queue: queues.planner,
      concurrency: LEAST_CONCURRENCY,
    });
    add("DeadLetter", {
      description: "rfaudit: explains audits that could not be made",
      handler: "deadLetter",
      size: SIZES.deadLetter,
      access: auditing,
      queue: queues.deadLetters,
      concurrency: LEAST_CONCURRENCY,
    });
    alerts.watch(queues, service);
  }
}
