import { Hono } from "hono";
import * as z from "zod";
import { rulebookOf, withAnswers } from "../../../core/audit/rulebook.ts";
import { DOCUMENT_KINDS, quoted } from "../../../core/intake/index.ts";
import { ConfigError } from "../../../core/rules/config-error.ts";
import { readAnswers, saveAnswers } from "../../jobs/index.ts";
import { answersKey } from "../../store/keys.ts";
import { readablePath, refuse } from "../access.ts";
import type { Catalogue } from "../catalogue.ts";
import type { Env, Host } from "../host.ts";
import { noSuchFile } from "./files.ts";
import { bodyOf } from "./request.ts";

type Values = Readonly<Record<string, string>>;

/** An empty value withdraws an answer. */
const Changes = z.record(z.string().max(200), z.string().trim().max(500)).default({});
const NewAnswers = z.object({
  path: z.string(),
  sha256: z.string(),
  set: Changes,
  dismiss: Changes,
  columns: Changes,
  kind: z.enum([...DOCUMENT_KINDS, ""]).optional(),
});

const merged = (earlier: Values | undefined, changes: Values): Values =>
  Object.fromEntries(Object.entries({ ...earlier, ...changes }).filter(([, value]) => value !== ""));

/** Tries each value alone, so that the page can mark its field. */
function faultIn(kind: "set" | "columns", values: Values): { error: string; field: string } | undefined {
  for (const [name, value] of Object.entries(values)) {
    try {
      withAnswers(rulebookOf(), { [kind]: { [name]: value } });
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      return {
        error: `${quoted(value)} can't be read as ${kind === "set" ? name : "a meaning"}.`,
        field: `${kind}:${name}`,
      };
    }
  }
}

/** Everyone whose answers may be among them. */
const authors = (earlier: string | undefined, name: string | undefined) =>
  [...new Set([...(earlier?.split(", ") ?? []), ...(name ? [name] : [])])].join(", ") || undefined;

export function answerRoutes(host: Host, catalogue: Catalogue) {
  const { store } = host.services;
  return new Hono<Env>().post("/answers", async (c) => {
    const { sha256, ...given } = await bodyOf(c, NewAnswers);
    const path = readablePath(c.var.viewer, given.path);
    const found = await catalogue.look(path);
    if (!found) throw noSuchFile();
    if (found.sha256 !== sha256 || !found.isOfUpload)
      throw refuse(409, "The file or its answers have just changed. Load the page again, and see what is still open.");
    const stored = (await readAnswers(store, path))?.answers;
    const earlier = stored?.sha256 === sha256 ? stored : undefined;
    const answers = {
      set: merged(earlier?.set, given.set),
      dismiss: merged(earlier?.dismiss, given.dismiss),
      columns: merged(earlier?.columns, given.columns),
    };
    const fault = faultIn("set", answers.set) ?? faultIn("columns", answers.columns);
    if (fault) return c.json(fault, 422);
    const kind = (given.kind ?? earlier?.kind) || undefined;
    if (!kind && Object.values(answers).every((values) => Object.keys(values).length === 0))
      await store.delete(answersKey(path));
    else await saveAnswers(store, path, { sha256, ...answers, kind, by: authors(earlier?.by, c.var.viewer.name) });
    await catalogue.look(path);
    host.onChange?.(path);
    return c.json({});
  });
}
