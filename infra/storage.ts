import { Annotations, Duration, RemovalPolicy, Stack, Validations } from "aws-cdk-lib";
import { PolicyStatement, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { BlockPublicAccess, Bucket, BucketEncryption, type CfnBucket, type LifecycleRule } from "aws-cdk-lib/aws-s3";
import type { Queue } from "aws-cdk-lib/aws-sqs";
import { Construct } from "constructs";
import { ALERTS, DAMAGED, PORTFOLIO_FOLDER, REPORTS, RUNS, STAGING, SYSTEM, VIEWS } from "../functions/store/keys.ts";

const days = Duration.days;
const EVENTS = ["s3:ObjectCreated:*", "s3:ObjectRemoved:*"];

/**
 * What is only a copy, or only bookkeeping, need not be kept. The history and the uploads are.
 * S3 may refuse two rules of one kind whose prefixes overlap, and removing delete markers counts as expiration.
 */
const RESULT_RULES: LifecycleRule[] = [
  { prefix: SYSTEM, noncurrentVersionExpiration: days(1) },
  // Expiry by age also removes the delete markers.
  ...[STAGING, RUNS, ALERTS, DAMAGED, VIEWS].map((prefix) => ({ prefix, expiration: days(30) })),
  { prefix: PORTFOLIO_FOLDER, noncurrentVersionExpiration: days(7) },
  { prefix: REPORTS, noncurrentVersionExpiration: days(30), expiredObjectDeleteMarker: true },
];

/** The buckets that a destroyed stack has left. */
export interface RetainedBuckets {
  uploads: string;
  results: string;
  /** For the one deploy that imports them, with `--import-existing-resources`. Deploy again without it. */
  importing?: boolean;
}

/** An import changes nothing of a bucket. If it records none of these, the next deploy sets them all. */
const SET_AFTER_IMPORT = ["NotificationConfiguration", "LifecycleConfiguration", "CorsConfiguration"];

function privateBucket(scope: Construct, id: string, rules: LifecycleRule[], bucketName?: string): Bucket {
  const bucket = new Bucket(scope, id, {
    bucketName,
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    encryption: BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    versioned: true,
    removalPolicy: RemovalPolicy.RETAIN,
    lifecycleRules: [{ abortIncompleteMultipartUploadAfter: days(2) }, ...rules],
  });
  Validations.of(bucket).acknowledge({
    id: "AwsSolutions-S1",
    reason:
      "Every version of an upload and every audit is kept. Who read them is for the account's own CloudTrail data events.",
  });
  return bucket;
}

/** Two buckets that outlive the stack. Results have their own, so that no write of ours can start an audit. */
export class Storage extends Construct {
  readonly uploads: Bucket;
  readonly results: Bucket;
  readonly #notifications: CfnBucket.QueueConfigurationProperty[] = [];

  constructor(scope: Construct, id: string, retained?: RetainedBuckets) {
    super(scope, id);
    this.uploads = privateBucket(this, "Uploads", [], retained?.uploads);
    this.results = privateBucket(this, "Results", RESULT_RULES, retained?.results);
    if (!retained?.importing) return;
    for (const { node } of [this.uploads, this.results])
      for (const property of SET_AFTER_IMPORT) (node.defaultChild as CfnBucket).addPropertyDeletionOverride(property);
    Annotations.of(this).addWarningV2(
      "rfaudit:importing",
      "This deploy takes up the retained buckets, and needs --import-existing-resources. Then deploy once more: until then, an upload starts no audit.",
    );
  }

  /** Sends a prefix's events to a queue. `Bucket.addEventNotification` would add a function that may configure any bucket. */
  notify(prefix: string, queue: Queue): void {
    // The bucket must be made after this policy, so the policy can name only its account.
    const { policyDependable } = queue.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal("s3.amazonaws.com")],
        actions: ["sqs:SendMessage"],
        resources: [queue.queueArn],
        conditions: { StringEquals: { "aws:SourceAccount": Stack.of(this).account } },
      }),
    );
    const bucket = this.uploads.node.defaultChild as CfnBucket;
    if (policyDependable) bucket.node.addDependency(policyDependable);
    this.#notifications.push(
      ...EVENTS.map((event) => ({
        event,
        queue: queue.queueArn,
        filter: { s3Key: { rules: [{ name: "prefix", value: prefix }] } },
      })),
    );
    bucket.notificationConfiguration = { queueConfigurations: [...this.#notifications] };
  }
}
