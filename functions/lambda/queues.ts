import {
  ChangeMessageVisibilityCommand,
  SendMessageBatchCommand,
  SendMessageCommand,
  type SQSClient,
} from "@aws-sdk/client-sqs";
import type { SQSRecord } from "aws-lambda";
import pMap from "p-map";
import { AT_ONCE, type Job } from "../jobs/services.ts";
import type { PlannerMessage } from "./contract.ts";

const BATCH = 10;
const LEASE_SECONDS = 120;
const RENEWAL_SECONDS = 20;
const FIRST_RETRY_SECONDS = 15;
const LONGEST_RETRY_SECONDS = 900;

/** SQS takes only the characters that XML does, and a key may hold any. */
const bodyOf = (message: object) =>
  JSON.stringify(message).replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

export class Queues {
  readonly #client: SQSClient;
  readonly #urls: { recheck: string; planner: string };

  constructor(client: SQSClient, urls: { recheck: string; planner: string }) {
    this.#client = client;
    this.#urls = urls;
  }

  async sendJobs(jobs: readonly Job[]): Promise<void> {
    const QueueUrl = this.#urls.recheck;
    const sendBatch = async (_: unknown, batch: number) => {
      const Entries = jobs
        .slice(batch * BATCH, (batch + 1) * BATCH)
        .map((job, i) => ({ Id: String(i), MessageBody: bodyOf(job) }));
      const { Failed = [] } = await this.#client.send(new SendMessageBatchCommand({ QueueUrl, Entries }));
      for (const { Id } of Failed)
        await this.#client.send(new SendMessageCommand({ QueueUrl, MessageBody: Entries[Number(Id)]?.MessageBody }));
    };
    await pMap(Array.from({ length: Math.ceil(jobs.length / BATCH) }), sendBatch, AT_ONCE);
  }

  async wakePlanner(message: PlannerMessage = { type: "sweep" }): Promise<void> {
    await this.#client.send(new SendMessageCommand({ QueueUrl: this.#urls.planner, MessageBody: bodyOf(message) }));
  }

  /**
   * A queue hides a message for as long as the largest file may take. This cuts that short, and renews it while the work
   * goes on, so the message soon comes again if the function dies. Returns the function that ends the renewals.
   */
  keepHidden(record: SQSRecord, onError: (error: Error) => void): () => Promise<void> {
    const startedAt = Date.now();
    // A large file may keep the thread busy for long, so its lease grows with its age.
    const renew = () =>
      this.#hide(record, Math.max(LEASE_SECONDS, Math.ceil((Date.now() - startedAt) / 1000))).catch(onError);
    let renewed = renew();
    const timer = setInterval(() => {
      renewed = renewed.then(renew);
    }, RENEWAL_SECONDS * 1000);
    return () => {
      clearInterval(timer);
      return renewed;
    };
  }

  retrySoon(record: SQSRecord): Promise<void> {
    const seconds = FIRST_RETRY_SECONDS * 4 ** (Number(record.attributes.ApproximateReceiveCount) - 1);
    return this.#hide(record, Math.min(LONGEST_RETRY_SECONDS, seconds));
  }

  async #hide({ eventSourceARN, receiptHandle }: SQSRecord, VisibilityTimeout: number): Promise<void> {
    const QueueUrl = this.#urls.planner.replace(/[^/]+$/, eventSourceARN.slice(eventSourceARN.lastIndexOf(":") + 1));
    await this.#client.send(
      new ChangeMessageVisibilityCommand({ QueueUrl, ReceiptHandle: receiptHandle, VisibilityTimeout }),
    );
  }
}
