// The options of `npm run deploy`, given as `-c name=value`. One that is not given keeps the value that is deployed.
import { CloudFormationClient, DescribeStacksCommand, GetTemplateCommand } from "@aws-sdk/client-cloudformation";
import type { App } from "aws-cdk-lib";

const NAMES = [
  "email",
  "labs",
  "portal",
  "uploadConcurrency",
  "recheckConcurrency",
  "uploadsBucket",
  "resultsBucket",
] as const;

export type Options = Partial<Record<(typeof NAMES)[number], string>>;

/** The options of the deployed stack; `absent` if there is none, and `unknown` if nobody looked. */
export type Deployed = Options | "absent" | "unknown";

/** Where a template records them. */
export const METADATA_KEY = "rfaudit:options";

const OFF = /^(?:none|off|false)$/i;
/** A stack whose first deploy has not begun, or has failed. */
const EMPTY = ["REVIEW_IN_PROGRESS", "ROLLBACK_COMPLETE"];

export const stackNameOf = (app: App): string => app.node.tryGetContext("stack") ?? "RfAudit";

interface Template {
  Metadata?: { [METADATA_KEY]?: Options };
  Resources?: Record<string, { Type: string; Properties?: { Protocol?: string; Endpoint?: string } }>;
}

/** Release 1 recorded none, but its address stands in its subscription. */
const optionsIn = ({ Metadata, Resources = {} }: Template): Options =>
  Metadata?.[METADATA_KEY] ?? {
    email: Object.values(Resources).find(
      ({ Type, Properties }) => Type === "AWS::SNS::Subscription" && Properties?.Protocol === "email",
    )?.Properties?.Endpoint,
  };

async function lookUp(StackName: string, account: string, region: string | undefined): Promise<Deployed> {
  const client = new CloudFormationClient({
    region,
    requestHandler: { socketTimeout: 15_000, connectionTimeout: 15_000 },
  });
  const stacks = async (input: { StackName?: string }) =>
    (await client.send(new DescribeStacksCommand(input))).Stacks ?? [];
  const [stack] = await stacks({ StackName }).catch((error) =>
    /does not exist/.test(error.message) ? [] : Promise.reject(error),
  );
  // The CDK command does not pass its --profile on, so these credentials may be another account's. Any stack tells.
  const seen = (stack ?? (await stacks({}))[0])?.StackId?.split(":")[4] ?? account;
  if (seen !== account)
    throw new Error(`the credentials are those of account ${seen}, and the deploy is to ${account}`);
  if (!stack || EMPTY.includes(stack.StackStatus ?? "")) return "absent";
  return optionsIn(JSON.parse((await client.send(new GetTemplateCommand({ StackName }))).TemplateBody ?? "{}"));
}

/** It looks only when the CDK command has found an account. To go on after a failed look could drop every alarm. */
export async function deployedOptions(app: App): Promise<Deployed> {
  const { CDK_DEFAULT_ACCOUNT: account, CDK_DEFAULT_REGION: region } = process.env;
  if (!account || OFF.test(String(app.node.tryGetContext("remember")))) return "unknown";
  return lookUp(stackNameOf(app), account, region).catch((error) => {
    throw new Error(
      `The options of the deployed stack can't be read: ${error.message || error.code}. Use AWS_PROFILE in place of --profile, and allow cloudformation:DescribeStacks and GetTemplate. Or give every option again, with -c remember=false.`,
    );
  });
}

export function optionsOf(app: App, deployed: Deployed): Options {
  const earlier = typeof deployed === "object" ? deployed : undefined;
  const options: Options = {};
  for (const name of NAMES) {
    // An empty value is more likely a variable that was not set than a wish.
    const value = String(app.node.tryGetContext(name) ?? "").trim() || earlier?.[name];
    if (value && !OFF.test(value)) options[name] = value;
  }
  if (options.email && !options.email.includes("@"))
    throw new Error(`-c email= takes an address, or none, not "${options.email}"`);
  if (!options.uploadsBucket !== !options.resultsBucket)
    throw new Error("Give both -c uploadsBucket= and -c resultsBucket=");
  if (earlier && (options.uploadsBucket !== earlier.uploadsBucket || options.resultsBucket !== earlier.resultsBucket))
    throw new Error(
      "The stack has its buckets, and other names would replace them. Only a new stack can take buckets up.",
    );
  return options;
}
