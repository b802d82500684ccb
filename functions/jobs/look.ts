// What a worker reads of an upload, its answers and the rules, to hold against the upload's state.
import { ConfigError } from "../../core/rules/config-error.ts";
import { readAnswers, type StoredAnswers } from "../store/answers.ts";
import { reportsOf } from "../store/history.ts";
import { CURRENT_RUN, hasReports, UPLOADS } from "../store/keys.ts";
import { readRecord } from "../store/records.ts";
import type { Stored } from "../store/store.ts";
import { type Config, configOn, defaultConfig } from "./config.ts";
import { RUN, type Run } from "./run.ts";
import type { Job, Services } from "./services.ts";
import type { Inputs, State } from "./state.ts";

export interface Task {
  services: Services;
  job: Job;
  /** Why no audit is to be made. */
  failure?: string;
}

/** How things stand around an upload. */
export interface Look {
  upload?: Stored;
  answers?: StoredAnswers;
  /** The newest re-check. Its rules hold for the jobs of every re-check. */
  run?: Run;
  config: Config;
  inputs: Inputs;
  /** The upload's, unless the rules are another day's. */
  ticket?: string;
  failure?: string;
}

/** `expected` is a fingerprint that this worker has just seen in force. */
export async function look(
  { services, job, failure }: Task,
  state: State | undefined,
  expected?: string,
): Promise<Look> {
  const { store } = services;
  // Whoever waits with a ticket has saved the answers and the policy first, so these are read after it.
  const upload = await store.head(UPLOADS + job.path);
  const [answers, newest] = await Promise.all([
    upload && readAnswers(store, job.path),
    job.run && readRecord(store, CURRENT_RUN, RUN),
  ]);
  const run = newest?.value;
  // A job that outlives a re-check for another day must not bring that day's rules back.
  const asOf = run?.isDated && !run.closed ? run.asOf : undefined;
  const ticket = asOf ? undefined : upload?.ticket;
  // A re-check's job may rely on the rules that were planned, unless someone may have seen later ones.
  const isAsPlanned = run && (state?.summary?.auditedAt ?? "") < run.startedAt && (!ticket || ticket === state?.ticket);
  const seen = { upload, answers, run, ticket, failure, config: defaultConfig(), inputs: {} };
  if (!upload) return seen;
  try {
    seen.config = await configOn(services, asOf, expected ?? (isAsPlanned ? run.fingerprint : undefined));
  } catch (error) {
    if (!failure || !(error instanceof ConfigError)) throw error;
    seen.failure = `The policy is invalid: ${error.message}`;
  }
  const { fingerprint } = seen.config.rulebook;
  return { ...seen, inputs: { uploadVersion: upload.version, answersVersion: answers?.version, fingerprint } };
}

export const hasTicket = (state: State | undefined, { ticket }: Look): boolean => !ticket || ticket === state?.ticket;

/** Someone may have deleted one, or the policy may ask for one more. */
export async function reportsExist({ services, job }: Task, { config }: Look): Promise<boolean> {
  const found = await reportsOf(services.store, job.path);
  return hasReports((extension) => found.includes(extension), config.docx);
}
