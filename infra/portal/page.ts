import { RemovalPolicy, Validations } from "aws-cdk-lib";
import { Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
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
  }
}
