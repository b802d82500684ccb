import { JwtVerifier } from "aws-jwt-verify";
import { FetchError, JwtBaseError } from "aws-jwt-verify/error";
import { SimpleJwksCache } from "aws-jwt-verify/jwk";
import { refuse, viewerIn } from "../access.ts";
import type { SignIn } from "../contract.ts";
import type { Viewer } from "../shapes.ts";

const KEYS_TIMEOUT_MS = 5000;

/** Node's own `fetch`, which unlike the library's also reaches an issuer on loopback. */
const fetcher = {
  async fetch(uri: string): Promise<ArrayBuffer> {
    const response = await fetch(uri, { signal: AbortSignal.timeout(KEYS_TIMEOUT_MS), redirect: "error" });
    if (!response.ok) throw new FetchError(uri, `Status ${response.status}`);
    return response.arrayBuffer();
  },
};

/** Checks an ID token's signature, issuer, client and expiry. Only an ID token names its user's address. */
export function tokenChecker({ issuer, clientId }: SignIn): (token: string) => Promise<Viewer> {
  const verifier = JwtVerifier.create({ issuer, audience: clientId }, { jwksCache: new SimpleJwksCache({ fetcher }) });
  const signInAgain = () => refuse(401, "Your session has ended. Sign in again.");
  return async (token) => {
    const claims = await verifier.verify(token).catch((error) => {
      throw error instanceof JwtBaseError && !(error instanceof FetchError) ? signInAgain() : error;
    });
    // The library lets a token without an expiry pass.
    if (claims.token_use !== "id" || claims.exp === undefined) throw signInAgain();
    const groups = claims["cognito:groups"];
    return viewerIn(Array.isArray(groups) ? groups.map(String) : [], String(claims.email ?? claims.sub));
  };
}
