import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { FolderStore } from "../../functions/store/folder-store.ts";
import { listAll, readText } from "../../functions/store/store.ts";
import { folderWith } from "../support/files.ts";
import { startWorld } from "../support/world.ts";

const world = await startWorld();
afterAll(() => world.close());

describe.each([
  ["a folder", new FolderStore(folderWith())],
  ["S3", world.store],
])("%s", (_, store) => {
  test("writes on condition, and of racing writers one wins", async () => {
    expect([
      await store.put("a/k", "1", null),
      await store.put("a/k", "2", null),
      await store.put("a/none", "2", "old"),
    ]).toEqual([(await store.head("a/k")).version, false, false]);
    const { version } = await store.head("a/k");
    const won = await Promise.all(["x", "y", "z"].map((text) => store.put("a/k", text, version)));
    expect(["x", "y", "z"].filter((_text, i) => won[i])).toEqual([(await readText(store, "a/k")).text]);
  });

  test("lists odd names at the versions that it reads them at", async () => {
    const key = "b/c d/ü+%20&<.csv";
    await store.put(key, "text");
    expect(await listAll(store, "b/")).toEqual([
      { key, size: 4, version: (await readText(store, key)).version, modifiedAt: expect.stringMatching(/^20.*Z$/) },
    ]);
    await store.delete(key);
    expect([await store.head(key), await store.open(key), await listAll(store, "b/")]).toEqual([
      undefined,
      undefined,
      [],
    ]);
  });

  test("reads from a byte on, and finds nothing at a folder's name", async () => {
    await store.put("d/k", Buffer.from("0123456789"));
    const { size, stream } = await store.open("d/k", 7);
    expect([size, (await stream.toArray()).join(""), await store.open("d")]).toEqual([10, "789", undefined]);
  });

  test("takes a file of several parts, on condition too", async () => {
    const bytes = randomBytes(20 * 1024 * 1024);
    const path = join(folderWith({ big: bytes }), "big");
    expect([await store.put("c/big", { path }, null), await store.put("c/big", { path }, null)]).toEqual([
      (await store.head("c/big")).version,
      false,
    ]);
    expect(Buffer.concat(await (await store.open("c/big")).stream.toArray()).equals(bytes)).toBe(true);
  });
});

test("a folder keeps every key inside it", () =>
  expect(() => new FolderStore(folderWith()).locate("../other")).toThrow("outside the store"));
