// `answers/<path>.json`: `--set`, `--column`, `--dismiss` and `--kind` for the bytes of one upload.
import { type Answers, type Rulebook, rulebookOf, withAnswers } from "../../core/audit/rulebook.ts";
import type { Finding } from "../../core/intake/index.ts";
import { ConfigError, parseConfig } from "../../core/rules/config-error.ts";
import { answersKey, digestOf, LONGEST_KEY_BYTES } from "./keys.ts";
import type { Store } from "./store.ts";

export interface SavedAnswers extends Answers {
  /** The hash of the upload that they are for. */
  sha256: string;
}

/** It has either `answers` or a `fault`. */
export interface StoredAnswers {
  version: string;
  answers?: SavedAnswers;
  fault?: string;
}

const LARGEST_BYTES = 1024 * 1024;

/** Throws a ConfigError that names the fault. */
async function parseAnswers(json: string, key: string): Promise<SavedAnswers> {
  // The validator is slow to load, and most uploads have no answers.
  const { answersSchema } = await import("./answers-schema.ts");
  const { formatVersion: _, ...answers } = parseConfig(answersSchema, json, key);
  withAnswers(rulebookOf(), answers);
  return answers;
}

const fits = (key: string) => Buffer.byteLength(key) <= LONGEST_KEY_BYTES;

export async function readAnswers(store: Store, path: string): Promise<StoredAnswers | undefined> {
  const key = answersKey(path);
  const found = fits(key) ? await store.open(key) : undefined;
  if (!found) return undefined;
  const { version, size, stream } = found;
  try {
    if (size > LARGEST_BYTES) throw new ConfigError(`${key} is over 1 MB`);
    return { version, answers: await parseAnswers(Buffer.concat(await stream.toArray()).toString(), key) };
  } catch (error) {
    if (error instanceof ConfigError) return { version, fault: error.message };
    throw error;
  } finally {
    stream.destroy();
  }
}

/** Replaces an upload's answers. For faulty ones it throws a ConfigError, and stores nothing. */
export async function saveAnswers(store: Store, path: string, answers: SavedAnswers): Promise<void> {
  const { sha256, set, columns, dismiss, kind, by } = answers;
  const [key, json] = [answersKey(path), JSON.stringify({ formatVersion: 1, sha256, set, columns, dismiss, kind, by })];
  if (!fits(key)) throw new ConfigError("the upload's path is too long to have answers");
  if (Buffer.byteLength(json) > LARGEST_BYTES) throw new ConfigError("the answers are over 1 MB");
  await parseAnswers(json, "the answers");
  await store.put(key, json);
}

/** The rules for one upload. Answers that don't count give a finding, which is part of the audit's id too. */
export function answered(
  rulebook: Rulebook,
  stored: StoredAnswers | undefined,
  sha256: string | undefined,
): { rulebook: Rulebook; findings: Finding[] } {
  if (!stored) return { rulebook, findings: [] };
  if (stored.answers && stored.answers.sha256 === sha256) {
    const { sha256: _, ...answers } = stored.answers;
    return { rulebook: withAnswers(rulebook, answers), findings: [] };
  }
  const [code, message] = stored.answers
    ? ["answers-outdated", "The saved answers are for another version of this file, and were not used. Answer again."]
    : ["answers-invalid", `The saved answers were not used. ${stored.fault}`];
  return {
    rulebook: { ...rulebook, fingerprint: digestOf(rulebook.fingerprint + message).slice(0, 16) },
    findings: [{ code, severity: "warning", message }],
  };
}
