import type { Context } from "hono";
import type * as z from "zod";
import { refuse } from "../access.ts";

/** The ids of audits and of re-checks become parts of keys. */
export function idIn(text: string | undefined): string {
  if (!text || !/^[\w-]{1,80}$/.test(text)) throw refuse(400, "That is no id of an audit or a re-check.");
  return text;
}

export async function bodyOf<Shape extends z.ZodType>({ req }: Context, shape: Shape): Promise<z.infer<Shape>> {
  const { data, error } = shape.safeParse(await req.json().catch(() => undefined));
  if (error)
    throw refuse(400, `The request is not understood: ${error.issues[0]?.path.join(".")} ${error.issues[0]?.message}`);
  return data;
}
