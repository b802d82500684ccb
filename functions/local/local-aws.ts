// S3, SQS and SNS on loopback, wired as the stack wires them, and a stand-in for Lambda's polling.
import {
  CreateBucketCommand,
  PutBucketNotificationConfigurationCommand,
  type QueueConfiguration,
} from "@aws-sdk/client-s3";
import { CreateTopicCommand, SNSClient, SubscribeCommand } from "@aws-sdk/client-sns";
import { CreateQueueCommand, DeleteMessageCommand, ReceiveMessageCommand, SQSClient } from "@aws-sdk/client-sqs";
import type { SQSRecord } from "aws-lambda";
import { buildApp } from "fauxqs";
import { MOST_RECEIVES } from "../lambda/contract.ts";
import type { Handler } from "../lambda/handlers.ts";
import { ANSWERS, CONFIG, UPLOADS } from "../store/keys.ts";
import { S3Store, s3Client } from "../store/s3-store.ts";

const REGION = "us-east-1";
const BUCKETS = { uploads: "rfaudit-uploads", results: "rfaudit-results" };
/** `inbox` is subscribed to the topic. */
const QUEUES = ["dead-letters", "uploads", "rechecks", "planner", "inbox"] as const;

export type QueueName = (typeof QUEUES)[number];

export interface LocalAws {
  /** What a function needs in its environment. It is set in this process too. */
  environment: Record<string, string>;
  store: S3Store;
  sqs: SQSClient;
  urls: Record<QueueName, string>;
  receive(queue: QueueName, most?: number): Promise<SQSRecord[]>;
  /** Hands a batch to a handler and deletes what it has not reported as failed. Returns how many messages there were. */
  deliver(queue: QueueName, handler: Handler, most?: number): Promise<number>;
  close(): Promise<void>;
}

const arnOf = (queue: QueueName) => `arn:aws:sqs:${REGION}:000000000000:${queue}`;

/** Points every AWS client of this process at the endpoint, whatever profile or role the user has. */
function redirectClients(endpoint: string): Record<string, string> {
  for (const name of Object.keys(process.env)) if (name.startsWith("AWS_")) delete process.env[name];
  const environment = {
    AWS_ENDPOINT_URL: endpoint,
    AWS_REGION: REGION,
    AWS_ACCESS_KEY_ID: "local",
    AWS_SECRET_ACCESS_KEY: "local",
    AWS_EC2_METADATA_DISABLED: "true",
  };
  Object.assign(process.env, environment);
  return environment;
}

async function createResources(sqs: SQSClient): Promise<{ urls: LocalAws["urls"]; topicArn: string }> {
  const urls = {} as LocalAws["urls"];
  const RedrivePolicy = JSON.stringify({ deadLetterTargetArn: arnOf("dead-letters"), maxReceiveCount: MOST_RECEIVES });
  for (const QueueName of QUEUES) {
    const Attributes = {
      VisibilityTimeout: "5400",
      ...(QueueName === "dead-letters" || QueueName === "inbox" ? {} : { RedrivePolicy }),
    };
    urls[QueueName] = (await sqs.send(new CreateQueueCommand({ QueueName, Attributes }))).QueueUrl ?? "";
  }
  const [s3, sns] = [s3Client(), new SNSClient()];
  const { TopicArn = "" } = await sns.send(new CreateTopicCommand({ Name: "alerts" }));
  await sns.send(new SubscribeCommand({ TopicArn, Protocol: "sqs", Endpoint: arnOf("inbox") }));
  for (const Bucket of Object.values(BUCKETS)) await s3.send(new CreateBucketCommand({ Bucket }));
  const route = (Value: string, queue: QueueName): QueueConfiguration => ({
    QueueArn: arnOf(queue),
    Events: ["s3:ObjectCreated:*", "s3:ObjectRemoved:*"],
    Filter: { Key: { FilterRules: [{ Name: "prefix", Value }] } },
  });
  const NotificationConfiguration = {
    QueueConfigurations: [route(UPLOADS, "uploads"), route(ANSWERS, "uploads"), route(CONFIG, "planner")],
  };
  await s3.send(new PutBucketNotificationConfigurationCommand({ Bucket: BUCKETS.uploads, NotificationConfiguration }));
  return { urls, topicArn: TopicArn };
}

/** `prepare` may add hooks to the server before it listens. */
export async function startLocalAws(prepare?: (server: ReturnType<typeof buildApp>) => void): Promise<LocalAws> {
  const server = buildApp({ logger: false });
  prepare?.(server);
  const clients = redirectClients(await server.listen({ host: "127.0.0.1", port: 0 }));
  const sqs = new SQSClient({ useQueueUrlAsEndpoint: false });
  const { urls, topicArn } = await createResources(sqs);
  const settings = {
    UPLOADS_BUCKET: BUCKETS.uploads,
    RESULTS_BUCKET: BUCKETS.results,
    RECHECK_QUEUE_URL: urls.rechecks,
    PLANNER_QUEUE_URL: urls.planner,
    TOPIC_ARN: topicArn,
  };
  Object.assign(process.env, settings);

  const receive: LocalAws["receive"] = async (queue, most = 10) => {
    const { Messages = [] } = await sqs.send(
      new ReceiveMessageCommand({
        QueueUrl: urls[queue],
        MaxNumberOfMessages: most,
        MessageSystemAttributeNames: ["All"],
      }),
    );
    const common = { messageAttributes: {}, eventSource: "aws:sqs", eventSourceARN: arnOf(queue), awsRegion: REGION };
    return Messages.map(
      (one) =>
        ({
          ...common,
          messageId: one.MessageId,
          receiptHandle: one.ReceiptHandle,
          body: one.Body,
          md5OfBody: one.MD5OfBody,
          attributes: one.Attributes,
        }) as SQSRecord,
    );
  };
  return {
    environment: { ...clients, ...settings },
    store: new S3Store(s3Client(), BUCKETS),
    sqs,
    urls,
    receive,
    async deliver(queue, handler, most) {
      const Records = await receive(queue, most);
      const failed =
        Records.length > 0
          ? (await handler({ Records })).batchItemFailures.map(({ itemIdentifier }) => itemIdentifier)
          : [];
      for (const { messageId, receiptHandle } of Records) {
        if (!failed.includes(messageId))
          await sqs.send(new DeleteMessageCommand({ QueueUrl: urls[queue], ReceiptHandle: receiptHandle }));
      }
      return Records.length;
    },
    async close() {
      server.server.closeAllConnections();
      await server.close();
    },
  };
}
