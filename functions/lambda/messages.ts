// What the bodies of our queues' messages ask for.
import type { S3Event, SQSRecord } from "aws-lambda";
import type { Request } from "../jobs/run.ts";
import type { Job } from "../jobs/services.ts";
import { answersPathOf, CONFIG, decodeKey, uploadPathOf } from "../store/keys.ts";
import type { PlannerMessage } from "./contract.ts";

export type PlannerRequest = Request & { reason?: string };

type Body = Partial<S3Event & Job & Extract<PlannerMessage, { type: "recheck" }>>;

/** A body that is not ours asks for nothing: no retry would make it readable. */
function parsed(body: string): Body {
  try {
    return JSON.parse(body) ?? {};
  } catch {
    return {};
  }
}

/** `s3:TestEvent` has no Records. */
const keysIn = ({ Records }: Body) =>
  (Array.isArray(Records) ? Records : []).map((record) => decodeKey(record?.s3?.object?.key ?? ""));

export function jobsIn(text: string): Job[] {
  const body = parsed(text);
  if (typeof body.path === "string") return [{ path: body.path, run: body.run }];
  return [...new Set(keysIn(body).flatMap((key) => uploadPathOf(key) ?? answersPathOf(key) ?? []))].map((path) => ({
    path,
  }));
}

export function requestIn({ body: text, attributes }: SQSRecord): PlannerRequest | undefined {
  const body = parsed(text);
  const askedAt = new Date(Number(attributes?.SentTimestamp)).toJSON() ?? undefined;
  if (body.type === "recheck") return { id: body.id, asOf: body.asOf, askedAt, reason: body.reason };
  return keysIn(body).some((key) => key.startsWith(CONFIG)) ? { askedAt, reason: "config" } : undefined;
}
