import * as z from "zod";

const byName = (value: z.ZodString) => z.record(z.string(), value).optional();

export const answersSchema = z.strictObject({
  formatVersion: z.literal(1),
  sha256: z
    .string()
    .toLowerCase()
    .regex(/^[\da-f]{64}$/, "must be the upload's SHA-256, as 64 hexadecimal digits"),
  set: byName(z.string()),
  columns: byName(z.string()),
  dismiss: byName(z.string().trim().min(1, "needs a reason")),
  kind: z.string().optional(),
  by: z.string().max(320).optional(),
});
