// What the page, the app and the portal's construct must agree on.

/** Not `Authorization`, which CloudFront replaces with its own signature. */
export const TOKEN_HEADER = "x-rfaudit-token";

/** The group whose members see every lab. Any other group is a lab. */
export const REVIEWERS = "reviewers";

/** Beside the page. Under `rfaudit serve` it is empty. */
export const SETTINGS_FILE = "settings.json";

export interface SignIn {
  issuer: string;
  clientId: string;
  /** The origin of the sign-in pages. */
  origin: string;
}

export interface Settings {
  signIn?: SignIn;
}

/** `origins` are those that the page may call, besides its own. */
export const contentSecurityPolicy = (...origins: string[]): string =>
  [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self' blob:",
    ["connect-src 'self'", ...origins].join(" "),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join("; ");
