import { Duration } from "aws-cdk-lib";
import { Queue, QueueEncryption } from "aws-cdk-lib/aws-sqs";
import { Construct } from "constructs";
import { MOST_RECEIVES } from "../functions/lambda/contract.ts";
import { SIZES, type Size } from "./sizes.ts";

/**
 * Lambda demands that a message stay hidden for the function's timeout. A function shortens that as soon as it has the
 * message, so this counts only for one that was throttled or died on load.
 */
const SPARE_SECONDS = 60;

export class Queues extends Construct {
  readonly uploads: Queue;
  /** Apart from uploads, so that a large re-check never holds one up. */
  readonly rechecks: Queue;
  readonly planner: Queue;
  readonly deadLetters: Queue;

  constructor(scope: Construct, id: string) {
    super(scope, id);
    const queue = (name: string, { timeoutSeconds, windowSeconds = 0 }: Size, deadLetters?: Queue) =>
      new Queue(this, name, {
        encryption: QueueEncryption.SQS_MANAGED,
        enforceSSL: true,
        retentionPeriod: Duration.days(deadLetters ? 4 : 14),
        visibilityTimeout: Duration.seconds(timeoutSeconds + windowSeconds + SPARE_SECONDS),
        deadLetterQueue: deadLetters && { queue: deadLetters, maxReceiveCount: MOST_RECEIVES },
      });
    this.deadLetters = queue("DeadLetters", SIZES.deadLetter);
    this.uploads = queue("Uploads", SIZES.audit, this.deadLetters);
    this.rechecks = queue("Rechecks", SIZES.audit, this.deadLetters);
    this.planner = queue("Planner", SIZES.planner, this.deadLetters);
  }
}
