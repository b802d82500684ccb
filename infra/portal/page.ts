import { RemovalPolicy, Stack, Validations } from "aws-cdk-lib";
import { Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { Function as LambdaFunction } from "aws-cdk-lib/aws-lambda";
import { LogGroup, type RetentionDays } from "aws-cdk-lib/aws-logs";
import { BlockPublicAccess, Bucket, BucketEncryption } from "aws-cdk-lib/aws-s3";
import { BucketDeployment, CacheControl, Source } from "aws-cdk-lib/aws-s3-deployment";
import { Construct } from "constructs";
import { SETTINGS_FILE, type Settings } from "../../functions/web/contract.ts";

/** The private bucket of the page's files. It holds nothing of a user's, and goes with the stack. */
export class Page extends Construct {
  readonly bucket: Bucket;

  constructor(scope: Construct, id: string) {
    super(scope, id);
    this.bucket = new Bucket(this, "Bucket", {
      blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
      encryption: BucketEncryption.S3_MANAGED,
      enforceSSL: true,
      removalPolicy: RemovalPolicy.DESTROY,
    });
    Validations.of(this.bucket).acknowledge({ id: "AwsSolutions-S1", reason: "It holds only the page's own files." });
  }

  /** CDK's own function copies the files at each deploy, and empties the bucket at the end. */
  fill(folder: string, settings: Settings, retention: RetentionDays): void {
    const logGroup = new LogGroup(this, "Log", { retention, removalPolicy: RemovalPolicy.DESTROY });
    const role = new Role(this, "Role", { assumedBy: new ServicePrincipal("lambda.amazonaws.com") });
    logGroup.grantWrite(role);
    new BucketDeployment(this, "Files", {
      sources: [Source.asset(folder), Source.jsonData(SETTINGS_FILE, settings)],
      destinationBucket: this.bucket,
      cacheControl: [CacheControl.noCache()],
      retainOnDelete: false,
      memoryLimit: 512,
      logGroup,
      role,
    });
    Validations.of(role).acknowledge({
      id: "AwsSolutions-IAM5",
      reason: "CDK grants its function these: to read the deploy's assets, and to write the page's bucket.",
    });
    // CDK puts its function into the stack itself.
    for (const copier of Stack.of(this).node.children.filter(
      (one) => one instanceof LambdaFunction && one.role === role,
    ))
      Validations.of(copier).acknowledge({ id: "AwsSolutions-L1", reason: "CDK chooses its runtime." });
  }
}
