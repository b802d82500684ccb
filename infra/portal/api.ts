import { Size as Bytes, Duration, RemovalPolicy, Validations } from "aws-cdk-lib";
import { Policy, Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { Architecture, type Code, type FunctionUrl, Function as LambdaFunction, Runtime } from "aws-cdk-lib/aws-lambda";
import { LogGroup, type RetentionDays } from "aws-cdk-lib/aws-logs";
import type { Bucket } from "aws-cdk-lib/aws-s3";
import { Construct } from "constructs";
import { ANSWERS, CONFIG, UPLOADS } from "../../functions/store/keys.ts";
import { SETTINGS_FILE, VIEWS } from "../../functions/web/contract.ts";
import { allow, DELETE, READ } from "../access.ts";

export interface ApiProps {
  code: Code;
  uploads: Bucket;
  results: Bucket;
  page: Bucket;
  logRetention: RetentionDays;
}

const PUT = ["s3:PutObject"];

/** The function behind /api. It can write no verdict and no policy. */
export class Api extends Construct {
  readonly function: LambdaFunction;
  /** Only a signed request reaches it, and only CloudFront may sign one. */
  readonly url: FunctionUrl;

  constructor(scope: Construct, id: string, { code, uploads, results, page, logRetention }: ApiProps) {
    super(scope, id);
    const logGroup = new LogGroup(this, "Log", { retention: logRetention, removalPolicy: RemovalPolicy.DESTROY });
    const role = new Role(this, "Role", { assumedBy: new ServicePrincipal("lambda.amazonaws.com") });
    logGroup.grantWrite(role);
    allow(new Policy(role, "Objects", { roles: [role] }), [
      [uploads, READ, [UPLOADS, ANSWERS, CONFIG]],
      [uploads, [...PUT, ...DELETE], [UPLOADS, ANSWERS]],
      [results, READ, ["reports/", "history/", "rechecks/", "portfolio/", "system/"]],
      [results, PUT, [VIEWS]],
      [page, READ, [SETTINGS_FILE]],
    ]);
    this.function = new LambdaFunction(this, "Function", {
      description: "rfaudit: answers the portal's page",
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      code,
      handler: "portal.handler",
      memorySize: 2048,
      ephemeralStorageSize: Bytes.gibibytes(1),
      // Longer than CloudFront waits, so that the view of a very large report is there at the next try.
      timeout: Duration.minutes(3),
      environment: {
        UPLOADS_BUCKET: uploads.bucketName,
        RESULTS_BUCKET: results.bucketName,
        PAGE_BUCKET: page.bucketName,
      },
      logGroup,
      role,
    });
    Validations.of(this.function).acknowledge({ id: "AwsSolutions-L1", reason: "It runs the workers' bundle." });
    this.url = this.function.addFunctionUrl();
  }
}
