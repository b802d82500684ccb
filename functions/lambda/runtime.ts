// The clients of a Lambda, made once for each process.
import { Logger } from "@aws-lambda-powertools/logger";
import { Metrics } from "@aws-lambda-powertools/metrics";
import { SQSClient } from "@aws-sdk/client-sqs";
import type { Services } from "../jobs/services.ts";
import { S3Store, s3Client } from "../store/s3-store.ts";
import { TIMEOUTS } from "../store/timeouts.ts";
import { METRICS } from "./contract.ts";
import { Queues } from "./queues.ts";

export interface Runtime extends Services {
  queues: Pick<Queues, "sendJobs" | "wakePlanner" | "keepHidden" | "retrySoon">;
  logger: Pick<Logger, "info" | "warn" | "error" | "addContext">;
  metrics: Pick<Metrics, "addMetric" | "publishStoredMetrics" | "hasStoredMetrics">;
}

function setting(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`The environment variable ${name} is not set`);
  return value;
}

export function createRuntime(): Runtime {
  const logger = new Logger({ serviceName: METRICS.service });
  return {
    store: new S3Store(s3Client(), { uploads: setting("UPLOADS_BUCKET"), results: setting("RESULTS_BUCKET") }),
    queues: new Queues(new SQSClient({ useQueueUrlAsEndpoint: false, requestHandler: TIMEOUTS }), {
      recheck: setting("RECHECK_QUEUE_URL"),
      planner: setting("PLANNER_QUEUE_URL"),
    }),
    now: () => new Date(),
    async notify(Subject, Message) {
      // Most invocations tell nobody anything.
      const { PublishCommand, SNSClient } = await import("@aws-sdk/client-sns");
      await new SNSClient({ requestHandler: TIMEOUTS }).send(
        new PublishCommand({ TopicArn: setting("TOPIC_ARN"), Subject, Message }),
      );
      logger.info("Notified", { subject: Subject });
    },
    logger,
    metrics: new Metrics({
      namespace: METRICS.namespace,
      serviceName: process.env.POWERTOOLS_SERVICE_NAME ?? METRICS.service,
    }),
  };
}
