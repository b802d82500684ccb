import { Aws, Duration, Fn, RemovalPolicy, Validations } from "aws-cdk-lib";
import {
  AccountRecovery,
  CfnManagedLoginBranding,
  FeaturePlan,
  ManagedLoginVersion,
  Mfa,
  OAuthScope,
  UserPool,
} from "aws-cdk-lib/aws-cognito";
import { Construct } from "constructs";
import { REVIEWERS, type SignIn as Settings } from "../../functions/web/contract.ts";

/** It must be unique in its region, as the last part of the stack's id is. */
const domainPrefix = () => `rfaudit-${Fn.select(2, Fn.split("/", Aws.STACK_ID))}`;

/** Of the sign-in pages. It names no resource, so the distribution may use it while the pool names the distribution. */
export const signInOrigin = (): string => `https://${domainPrefix()}.auth.${Aws.REGION}.amazoncognito.com`;

/** Those who were invited. */
export class SignIn extends Construct {
  readonly pool: UserPool;
  readonly settings: Settings;

  /** `url` is the page's. */
  constructor(scope: Construct, id: string, url: string) {
    super(scope, id);
    this.pool = new UserPool(this, "Users", {
      selfSignUpEnabled: false,
      signInAliases: { email: true },
      signInCaseSensitive: false,
      // Answers are signed with the address, so a user may not change it.
      standardAttributes: { email: { required: true, mutable: false } },
      passwordPolicy: {
        minLength: 12,
        requireLowercase: true,
        requireUppercase: true,
        requireDigits: true,
        requireSymbols: true,
      },
      mfa: Mfa.REQUIRED,
      mfaSecondFactor: { otp: true, sms: false },
      accountRecovery: AccountRecovery.EMAIL_ONLY,
      featurePlan: FeaturePlan.ESSENTIALS,
      userInvitation: {
        emailSubject: "Your invitation to rfaudit",
        emailBody: `Sign in at ${url} as {username}, with an authenticator app at hand. Your first password is {####}`,
      },
      removalPolicy: RemovalPolicy.RETAIN,
    });
    Validations.of(this.pool).acknowledge({
      id: "AwsSolutions-COG8",
      reason: "Every user is invited and has a second factor. The Plus plan has no free tier.",
    });
    this.pool.addGroup("Reviewers", { groupName: REVIEWERS, description: "Sees every lab's files" });
    this.pool.addDomain("Domain", {
      cognitoDomain: { domainPrefix: domainPrefix() },
      managedLoginVersion: ManagedLoginVersion.NEWER_MANAGED_LOGIN,
    });
    this.settings = { issuer: this.pool.userPoolProviderUrl, clientId: this.#addClient(url), origin: signInOrigin() };
  }

  #addClient(url: string): string {
    const client = this.pool.addClient("Page", {
      authFlows: { userSrp: true },
      oAuth: {
        flows: { authorizationCodeGrant: true },
        scopes: [OAuthScope.OPENID, OAuthScope.EMAIL],
        callbackUrls: [url],
        logoutUrls: [url],
      },
      preventUserExistenceErrors: true,
      // Whoever is taken out of a lab keeps its files until their token expires.
      idTokenValidity: Duration.minutes(15),
      accessTokenValidity: Duration.minutes(15),
      refreshTokenValidity: Duration.hours(12),
    });
    // A client without a style has no sign-in pages.
    new CfnManagedLoginBranding(this, "Style", {
      userPoolId: this.pool.userPoolId,
      clientId: client.userPoolClientId,
      useCognitoProvidedValues: true,
    });
    return client.userPoolClientId;
  }
}
