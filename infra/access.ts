// Permissions by prefix. The `grant` methods of a bucket would give more, with wildcards in their actions.
import { Stack, Validations } from "aws-cdk-lib";
import { type Policy, PolicyStatement } from "aws-cdk-lib/aws-iam";
import type { Bucket, CfnBucket } from "aws-cdk-lib/aws-s3";
import type { Construct } from "constructs";

export const READ = ["s3:GetObject"];
export const WRITE = ["s3:PutObject", "s3:AbortMultipartUpload"];
export const DELETE = ["s3:DeleteObject"];

export type Access = readonly [bucket: Bucket, actions: readonly string[], prefixes: readonly string[]];

type Holder = Construct & Pick<Policy, "addStatements">;

export function allow(policy: Holder, access: readonly Access[]): void {
  // Without ListBucket a missing key answers 403, and can't be told from a fault.
  policy.addStatements(
    new PolicyStatement({
      actions: ["s3:ListBucket"],
      resources: [...new Set(access.map(([bucket]) => bucket.bucketArn))],
    }),
  );
  allowObjects(policy, access);
}

/** Not even the names of other keys can be seen. */
export function allowWithin(policy: Holder, access: readonly Access[]): void {
  for (const [bucket, , prefixes] of access) {
    const conditions = { StringLike: { "s3:prefix": prefixes.map((prefix) => `${prefix}*`) } };
    policy.addStatements(
      new PolicyStatement({ actions: ["s3:ListBucket"], resources: [bucket.bucketArn], conditions }),
    );
  }
  allowObjects(policy, access);
}

function allowObjects(policy: Holder, access: readonly Access[]): void {
  for (const [bucket, actions, prefixes] of access) {
    policy.addStatements(
      new PolicyStatement({
        actions: [...actions],
        resources: prefixes.map((prefix) => bucket.arnForObjects(`${prefix}*`)),
      }),
    );
    const name = Stack.of(bucket).getLogicalId(bucket.node.defaultChild as CfnBucket);
    for (const prefix of prefixes) {
      Validations.of(policy).acknowledge({
        id: `AwsSolutions-IAM5[Resource::<${name}.Arn>/${prefix}*]`,
        reason: `The keys below ${prefix} follow from the names of users' files.`,
      });
    }
  }
}
