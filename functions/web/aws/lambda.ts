// The entry point of the portal's function.
import { Logger } from "@aws-lambda-powertools/logger";
import { GetObjectCommand } from "@aws-sdk/client-s3";
import { handle } from "hono/aws-lambda";
import { S3Store, s3Client } from "../../store/s3-store.ts";
import { refuse } from "../access.ts";
import { createApp } from "../app.ts";
import { SETTINGS_FILE, type Settings, TOKEN_HEADER } from "../contract.ts";
import { Recent } from "../recent.ts";
import { tokenChecker } from "./tokens.ts";
import { presigned } from "./transfer.ts";

const { UPLOADS_BUCKET = "", RESULTS_BUCKET = "", PAGE_BUCKET } = process.env;
const logger = new Logger();
const client = s3Client();
const store = new S3Store(client, { uploads: UPLOADS_BUCKET, results: RESULTS_BUCKET });
const checkers = new Recent<ReturnType<typeof tokenChecker>>(1);

/** The client's id can't be in the environment: the client names the distribution, and that names this function. */
async function loadChecker(): Promise<ReturnType<typeof tokenChecker>> {
  const { Body } = await client.send(new GetObjectCommand({ Bucket: PAGE_BUCKET, Key: SETTINGS_FILE }));
  const { signIn }: Settings = JSON.parse((await Body?.transformToString()) ?? "");
  if (!signIn?.issuer || !signIn.clientId) throw new Error(`${SETTINGS_FILE} names no issuer and client`);
  return tokenChecker(signIn);
}

export const handler = handle(
  createApp({
    services: { store, now: () => new Date(), notify: async () => {} },
    ...presigned(client, store),
    async viewerOf({ headers }) {
      const token = headers.get(TOKEN_HEADER);
      if (!token) throw refuse(401, "Sign in first.");
      return (await checkers.get(SETTINGS_FILE, loadChecker))(token);
    },
    report: (error) => logger.error("A request failed", error),
  }),
);
