// The authorization code flow with PKCE. The tokens last as long as the tab.
import type { UserManager } from "oidc-client-ts";
import type { SignIn } from "../contract.ts";

export interface Account {
  /** Undefined once the user must sign in again. */
  token(): Promise<string | undefined>;
  signIn(): Promise<void>;
  signOut(): Promise<void>;
}

const RENEW_BEFORE_SECONDS = 60;
const home = `${location.origin}/`;

/** Takes the code from the address, and returns to the screen that the user had asked for. */
async function finishSignIn(manager: UserManager): Promise<void> {
  const answer = location.href;
  history.replaceState(null, "", home);
  const { state } = await manager.signinRedirectCallback(answer);
  if (typeof state === "string" && state.startsWith("#")) history.replaceState(null, "", home + state);
}

/** `fault` says why a sign-in that was under way has failed. */
export async function openAccount({ issuer, clientId, origin }: SignIn): Promise<{ account: Account; fault?: string }> {
  const { UserManager } = await import("oidc-client-ts");
  const manager = new UserManager({
    authority: issuer,
    client_id: clientId,
    redirect_uri: home,
    scope: "openid email",
    automaticSilentRenew: false,
    metadata: {
      issuer,
      authorization_endpoint: `${origin}/oauth2/authorize`,
      token_endpoint: `${origin}/oauth2/token`,
      revocation_endpoint: `${origin}/oauth2/revoke`,
    },
  });
  let renewal: ReturnType<UserManager["signinSilent"]> | undefined;
  const account: Account = {
    async token() {
      const user = await manager.getUser();
      if (!user || (user.expires_in ?? 0) > RENEW_BEFORE_SECONDS) return user?.id_token;
      if (!user.refresh_token) return undefined;
      renewal ??= manager.signinSilent().finally(() => {
        renewal = undefined;
      });
      return (await renewal.catch(() => null))?.id_token;
    },
    signIn: () => manager.signinRedirect({ state: location.hash }),
    async signOut() {
      // The user is signed out here even if the issuer can't be told.
      await manager.revokeTokens(["refresh_token"]).catch(() => {});
      await manager.removeUser();
      // Cognito's sign-out is not that of OpenID Connect.
      location.assign(`${origin}/logout?${new URLSearchParams({ client_id: clientId, logout_uri: home })}`);
    },
  };
  try {
    if (new URLSearchParams(location.search).has("state")) await finishSignIn(manager);
    return { account };
  } catch (error) {
    return { account, fault: (error as Error).message };
  }
}
