import { refuse } from "../access.ts";
import type { Viewer } from "../shapes.ts";

export const LOOPBACK = "127.0.0.1";

/**
 * There is no sign-in, so the only danger is another site in the user's own browser:
 * by a name of its own that resolves to this machine (Host), or by a request from its page (Origin).
 */
export function localViewer({ headers, method }: Request, port: number): Viewer {
  const origin = `http://${headers.get("host")?.toLowerCase()}`;
  const own = [LOOPBACK, "localhost"].map((name) => new URL(`http://${name}:${port}`).origin);
  if (!own.includes(origin)) throw refuse(403, `This server answers only as ${own[0]}.`);
  // A picture or a script is fetched with no Origin. A link that the user follows to the page is harmless.
  const isLink = method === "GET" && headers.get("sec-fetch-dest") === "document";
  const isForeign = /^(cross|same)-site$/.test(headers.get("sec-fetch-site") ?? "") && !isLink;
  if (isForeign || (headers.get("origin") ?? origin) !== origin)
    throw refuse(403, "This server answers only its own page.");
  return { labs: [], seesAll: true };
}
