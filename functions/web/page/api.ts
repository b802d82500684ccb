// Every call to the server.
import { SETTINGS_FILE, type Settings, TOKEN_HEADER } from "../contract.ts";
import type { Session } from "../shapes.ts";
import { type Account, openAccount } from "./sign-in.ts";

export class Fault extends Error {
  /** 0 if the server gave no answer. */
  readonly status: number;
  /** The answer that it concerns. */
  readonly field: string | undefined;

  constructor(message: string, status: number, field?: string) {
    super(message);
    this.status = status;
    this.field = field;
  }
}

export type Query = Record<string, string | number | undefined>;

export const SIGNED_OUT = "rfaudit-signed-out";

const MOST_RETRIES = 5;
const FIRST_RETRY_MS = 150;

let account: Account | undefined;

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

export const currentAccount = (): Account | undefined => account;

export function withQuery(address: string, query: Query): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return given.length > 0 ? `${address}?${new URLSearchParams(given)}` : address;
}

export const unreachable = (): Fault =>
  new Fault(
    account
      ? "The server can't be reached. Check your connection."
      : "The server can't be reached. Check that rfaudit serve is still running.",
    0,
  );

async function hashOf(text: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export async function call(address: string, method = "GET", content?: unknown): Promise<Response> {
  const body = content === undefined ? undefined : JSON.stringify(content);
  const headers = new Headers(body ? { "content-type": "application/json" } : {});
  const token = await account?.token();
  if (token) headers.set(TOKEN_HEADER, token);
  // CloudFront signs its request to the function, and leaves the hash of the body to us.
  if (token && body) headers.set("x-amz-content-sha256", await hashOf(body));
  const send = () => fetch(address, { method, headers, body }).catch(() => Promise.reject(unreachable()));
  let response = await send();
  // Lambda has not run a request that it throttles, and an account's audits may take most of its concurrency.
  for (let tries = 0; response.status === 429 && tries < MOST_RETRIES; tries++)
    response = await pause((1 + Math.random()) * FIRST_RETRY_MS * 2 ** tries).then(send);
  if (response.ok) return response;
  if (response.status === 401) dispatchEvent(new Event(SIGNED_OUT));
  const { error, field } = await response.json().catch(() => ({}));
  throw new Fault(error ?? `The server gave no proper answer (${response.status}).`, response.status, field);
}

export const json = async <Result>(address: string, method?: string, content?: unknown): Promise<Result> =>
  (await call(address, method, content)).json();

/** Without `session`, the user must sign in. */
export async function start(): Promise<{ session?: Session; fault?: string }> {
  const { signIn } = await json<Settings>(`/${SETTINGS_FILE}`);
  if (signIn) {
    const opened = await openAccount(signIn);
    account = opened.account;
    if (!(await account.token())) return { fault: opened.fault };
  }
  return { session: await json<Session>("/api/session") };
}
