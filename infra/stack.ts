import { Annotations, type App, Stack, Validations } from "aws-cdk-lib";
import { AwsSolutionsChecks } from "cdk-nag";
import { RfAuditor } from "./auditor.ts";
import { type Deployed, METADATA_KEY, optionsOf, stackNameOf } from "./options.ts";

const numberOf = (text: string | undefined) => (text === undefined ? undefined : Number(text));

/** The stack of `npm run deploy`. */
export function addStack(app: App, bundle: string, deployed: Deployed = "unknown"): Stack {
  const options = optionsOf(app, deployed);
  const { email, labs = "", uploadsBucket: uploads, resultsBucket: results } = options;
  const stack = new Stack(app, stackNameOf(app), {
    description: "rfaudit: a batch auditor of RF exposure spreadsheets",
  });
  stack.addMetadata(METADATA_KEY, options);
  const auditor = new RfAuditor(stack, "Auditor", {
    bundle,
    email,
    portal: options.portal !== undefined,
    uploadConcurrency: numberOf(options.uploadConcurrency),
    recheckConcurrency: numberOf(options.recheckConcurrency),
    retainedBuckets: uploads && results ? { uploads, results, importing: deployed === "absent" } : undefined,
  });
  for (const lab of labs.split(",")) if (lab.trim()) auditor.uploaderPolicyFor(lab.trim());
  if (!email && deployed !== "unknown")
    Annotations.of(stack).addInfo("No address gets the alarms. Give one with -c email=ADDRESS.");
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  return stack;
}
