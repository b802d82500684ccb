import { ConfigError } from "../../core/rules/config-error.ts";
import { OUTPUTS } from "../lambda/contract.ts";
import { S3Store, s3Client } from "../store/s3-store.ts";
import { TERMINAL_TIMEOUTS } from "../store/timeouts.ts";

async function outputsOf(stack: string): Promise<Partial<Record<keyof typeof OUTPUTS, string>>> {
  const {
    RFAUDIT_UPLOADS_BUCKET: uploads,
    RFAUDIT_RESULTS_BUCKET: results,
    RFAUDIT_PLANNER_QUEUE_URL: plannerQueue,
  } = process.env;
  if (uploads && results) return { uploads, results, plannerQueue };
  const { CloudFormationClient, DescribeStacksCommand } = await import("@aws-sdk/client-cloudformation");
  const { Stacks = [] } = await new CloudFormationClient({ requestHandler: TERMINAL_TIMEOUTS })
    .send(new DescribeStacksCommand({ StackName: stack }))
    .catch((error) => {
      throw new ConfigError(
        `the stack ${stack} can't be looked up: ${error.message || error.code}. Check your AWS profile and region, or name another with --stack`,
      );
    });
  const outputOf = (description: string) =>
    Stacks[0]?.Outputs?.find(({ Description }) => Description === description)?.OutputValue;
  return Object.fromEntries(Object.entries(OUTPUTS).map(([name, description]) => [name, outputOf(description)]));
}

/** Finds the buckets and the planner's queue: from the environment, or else from the stack's outputs. */
export async function deployed(stack: string): Promise<{ store: S3Store; plannerQueue: string | undefined }> {
  const { uploads, results, plannerQueue } = await outputsOf(stack);
  if (!uploads || !results) throw new ConfigError(`the stack ${stack} holds no auditor`);
  return { store: new S3Store(s3Client(TERMINAL_TIMEOUTS), { uploads, results }), plannerQueue };
}
