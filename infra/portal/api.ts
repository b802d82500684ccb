import { Size as Bytes, Duration, RemovalPolicy, Validations } from "aws-cdk-lib";
import { Policy, Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { Architecture, Code, type FunctionUrl, Function as LambdaFunction, Runtime } from "aws-cdk-lib/aws-lambda";
import { LogGroup, type RetentionDays } from "aws-cdk-lib/aws-logs";
import type { Bucket } from "aws-cdk-lib/aws-s3";
import { Construct } from "constructs";
import {
  ANSWERS,
  CONFIG,
  HISTORY,
  PORTFOLIO_FOLDER,
  RECHECKS,
  REPORTS,
  SYSTEM,
  UPLOADS,
  VIEWS,
} from "../../functions/store/keys.ts";
import { SETTINGS_FILE } from "../../functions/web/contract.ts";
import { allow, DELETE, READ } from "../access.ts";

export interface ApiProps {
  /** The folder of the functions' bundle, which has the page in page/. */
  bundle: string;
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

  constructor(scope: Construct, id: string, { bundle, uploads, results, page, logRetention }: ApiProps) {
    super(scope, id);
    const logGroup = new LogGroup(this, "Log", { retention: logRetention, removalPolicy: RemovalPolicy.DESTROY });
    const role = new Role(this, "Role", { assumedBy: new ServicePrincipal("lambda.amazonaws.com") });
    logGroup.grantWrite(role);
    allow(new Policy(role, "Objects", { roles: [role] }), [
      [uploads, READ, [UPLOADS, ANSWERS, CONFIG]],
      [uploads, [...PUT, ...DELETE], [UPLOADS, ANSWERS]],
      [results, READ, [REPORTS, HISTORY, RECHECKS, PORTFOLIO_FOLDER, SYSTEM]],
      [results, PUT, [VIEWS]],
      [page, READ, [SETTINGS_FILE]],
    ]);
    this.function = new LambdaFunction(this, "Function", {
      description: "rfaudit: answers the portal's page",
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      code: Code.fromAsset(bundle),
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
