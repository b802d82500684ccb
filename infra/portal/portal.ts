// The page of `rfaudit serve`, deployed behind a sign-in.
import { join } from "node:path";
import { CfnOutput, Duration } from "aws-cdk-lib";
import type { IMetric } from "aws-cdk-lib/aws-cloudwatch";
import type { UserPool } from "aws-cdk-lib/aws-cognito";
import { HttpMethods } from "aws-cdk-lib/aws-s3";
import { Construct } from "constructs";
import { Api, type ApiProps } from "./api.ts";
import { Front } from "./front.ts";
import { Page } from "./page.ts";
import { SignIn, signInOrigin } from "./sign-in.ts";

export class Portal extends Construct {
  readonly url: string;
  readonly userPool: UserPool;
  /** How many requests failed on the server. */
  readonly faults: IMetric;

  constructor(scope: Construct, id: string, props: Omit<ApiProps, "page">) {
    super(scope, id);
    const page = new Page(this, "Page");
    const api = new Api(this, "Api", { ...props, page: page.bucket });
    const callees = [signInOrigin(), `https://${props.uploads.bucketRegionalDomainName}`];
    const { distribution } = new Front(this, "Front", { page: page.bucket, api: api.url, callees });
    this.url = `https://${distribution.distributionDomainName}/`;
    const signIn = new SignIn(this, "SignIn", this.url);
    this.userPool = signIn.pool;
    this.faults = api.function.metric("Url5xxCount", { statistic: "Sum", period: Duration.minutes(5) });
    page.fill(join(props.bundle, "page"), { signIn: signIn.settings }, props.logRetention);
    // Naming the distribution would make a cycle. What admits an upload is the form's signature, not its origin.
    props.uploads.addCorsRule({ allowedOrigins: ["https://*.cloudfront.net"], allowedMethods: [HttpMethods.POST] });
    new CfnOutput(this, "Url", { value: this.url, description: "rfaudit: the portal's address" });
    new CfnOutput(this, "UserPool", {
      value: signIn.pool.userPoolId,
      description: "rfaudit: invite users into this pool",
    });
  }

  /** Adds the group whose members see the files below `<lab>/`. */
  addLab(lab: string): void {
    this.userPool.addGroup(`Lab-${lab}`, { groupName: lab, description: `Sees the files below ${lab}/` });
  }
}
