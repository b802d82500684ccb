import { Duration, Validations } from "aws-cdk-lib";
import {
  AllowedMethods,
  CachePolicy,
  Distribution,
  HeadersFrameOption,
  HeadersReferrerPolicy,
  OriginRequestPolicy,
  ResponseHeadersPolicy,
  ViewerProtocolPolicy,
} from "aws-cdk-lib/aws-cloudfront";
import { FunctionUrlOrigin, S3BucketOrigin } from "aws-cdk-lib/aws-cloudfront-origins";
import type { FunctionUrl } from "aws-cdk-lib/aws-lambda";
import type { Bucket } from "aws-cdk-lib/aws-s3";
import { Construct } from "constructs";
import { contentSecurityPolicy } from "../../functions/web/contract.ts";

export interface FrontProps {
  page: Bucket;
  api: FunctionUrl;
  /** The origins that the page calls, besides its own. */
  callees: string[];
}

const ACCEPTED = {
  CFR1: "Labs are in every country.",
  CFR2: "Only the page's own files are answered without a token. A web ACL has a monthly price, and is the account's to add.",
  CFR3: "The addresses hold the names of unreleased products. Who reads an object is for the account's CloudTrail data events.",
  CFR4: "CloudFront's own certificate has a fixed TLS policy. Another needs a domain.",
};

/** One address for the page and its function. */
export class Front extends Construct {
  readonly distribution: Distribution;

  constructor(scope: Construct, id: string, { page, api, callees }: FrontProps) {
    super(scope, id);
    const override = true;
    const responseHeadersPolicy = new ResponseHeadersPolicy(this, "Headers", {
      securityHeadersBehavior: {
        contentSecurityPolicy: { contentSecurityPolicy: contentSecurityPolicy(...callees), override },
        contentTypeOptions: { override },
        frameOptions: { frameOption: HeadersFrameOption.DENY, override },
        referrerPolicy: { referrerPolicy: HeadersReferrerPolicy.NO_REFERRER, override },
        strictTransportSecurity: { accessControlMaxAge: Duration.days(365), override },
      },
    });
    this.distribution = new Distribution(this, "Distribution", {
      comment: "rfaudit: the portal",
      defaultRootObject: "index.html",
      // The page is small, and uncached it is never of another release than its function.
      defaultBehavior: {
        origin: S3BucketOrigin.withOriginAccessControl(page),
        viewerProtocolPolicy: ViewerProtocolPolicy.REDIRECT_TO_HTTPS,
        cachePolicy: CachePolicy.CACHING_DISABLED,
        responseHeadersPolicy,
      },
      additionalBehaviors: {
        "/api/*": {
          origin: FunctionUrlOrigin.withOriginAccessControl(api, { readTimeout: Duration.seconds(60) }),
          viewerProtocolPolicy: ViewerProtocolPolicy.HTTPS_ONLY,
          allowedMethods: AllowedMethods.ALLOW_ALL,
          // A cache would hand one lab's answer to another.
          cachePolicy: CachePolicy.CACHING_DISABLED,
          originRequestPolicy: OriginRequestPolicy.ALL_VIEWER_EXCEPT_HOST_HEADER,
          responseHeadersPolicy,
        },
      },
      // By default CloudFront keeps these errors for 10 s, whatever the cache policy.
      errorResponses: [404, 500, 502, 503, 504].map((httpStatus) => ({ httpStatus, ttl: Duration.seconds(0) })),
    });
    for (const [rule, reason] of Object.entries(ACCEPTED))
      Validations.of(this.distribution).acknowledge({ id: `AwsSolutions-${rule}`, reason });
  }
}
