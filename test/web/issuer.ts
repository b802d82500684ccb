// A token issuer on loopback, with Cognito's addresses and claims.
import { once } from "node:events";
import { createServer } from "node:http";
import { OAuth2Issuer, OAuth2Service } from "oauth2-mock-server";

export const CLIENT = "the-page";

const claimsOf = (email, groups) => ({ token_use: "id", aud: CLIENT, email, "cognito:groups": groups });

export async function startIssuer() {
  const issuer = new OAuth2Issuer();
  await issuer.keys.generate("RS256", { kid: "first" });
  const service = new OAuth2Service(issuer, {
    authorize: "/oauth2/authorize",
    token: "/oauth2/token",
    revoke: "/oauth2/revoke",
    jwks: "/.well-known/jwks.json",
  });
  const state = {
    /** Who signs in next. */
    user: ["", []],
    expiresIn: 3600,
    grants: [],
  };
  service.on("beforeTokenSigning", ({ payload }) => Object.assign(payload, claimsOf(...state.user)));
  service.on("beforeResponse", ({ body }, request) => {
    body.expires_in = state.expiresIn;
    state.grants.push(request.body);
  });
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, issuer.url);
    if (pathname === "/logout") response.writeHead(302, { location: searchParams.get("logout_uri") }).end();
    else service.requestHandler(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  issuer.url = `http://127.0.0.1:${server.address().port}`;
  const tokenBy =
    (signer) =>
    (groups, claims = {}) =>
      signer.buildToken({
        scopesOrTransform: (_, payload) => Object.assign(payload, claimsOf("user@example.com", groups), claims),
      });
  // It has the same name and key id, and another key.
  const other = new OAuth2Issuer();
  other.url = issuer.url;
  await other.keys.generate("RS256", { kid: "first" });
  return Object.assign(state, {
    url: issuer.url,
    tokenOf: tokenBy(issuer),
    wronglySigned: tokenBy(other),
    close() {
      server.close();
      server.closeAllConnections();
    },
  });
}
