import { expect, test } from "vitest";
import { Listing } from "../../functions/web/listing.ts";
import { Recent } from "../../functions/web/recent.ts";

/** A listing whose clock, and whose every reading of the store, the test moves on. */
function slowListing() {
  const world = { now: 1, readings: [] };
  const listing = new Listing(
    () => new Promise((resolve, reject) => world.readings.push({ resolve, reject })),
    () => world.now,
  );
  const finish = (ms, items) => {
    world.now += ms;
    world.readings.at(-1).resolve(new Map(Object.entries(items)));
    return new Promise(setImmediate);
  };
  return { world, listing, finish };
}

test("nobody waits for a slow listing, unless the last is too old", async () => {
  const { world, listing, finish } = slowListing();
  const first = listing.items();
  await finish(1000, { a: "first" });
  expect([await first, await listing.items(), world.readings.length]).toEqual([["first"], ["first"], 1]);
  world.now += 10_000;
  expect([await listing.items(), await listing.items(), world.readings.length]).toEqual([["first"], ["first"], 2]);
  // The process was frozen with that reading under way.
  world.now += 3600_000;
  const late = listing.items();
  await finish(1000, { a: "third" });
  world.readings[1].resolve(new Map([["a", "second"]]));
  expect([await late, await listing.items()]).toEqual([["third"], ["third"]]);
});

test("what was learnt holds until a listing that began later, in whatever order the looks end", async () => {
  const { world, listing, finish } = slowListing();
  const first = listing.items();
  listing.learn("a", "waiting", 3);
  listing.learn("a", "pass", 2);
  listing.learn("b", undefined, 3);
  await finish(10, { a: "pass", b: "pass" });
  expect(await first).toEqual(["waiting"]);
  world.now += 1000;
  const second = listing.items();
  await finish(10, { a: "review" });
  expect(await second).toEqual(["review"]);
});

test("a listing that fails says so, and is tried again", async () => {
  const { world, listing, finish } = slowListing();
  const first = listing.items();
  world.readings[0].reject(new Error("no store"));
  await expect(first).rejects.toThrow("no store");
  const second = listing.items();
  await finish(10, { a: "pass" });
  expect(await second).toEqual(["pass"]);
});

test("what was used last is kept up to a weight, and a failure is not", async () => {
  const [recent, made] = [new Recent(4, ({ length }) => length), []];
  for (const key of ["aa", "bb", "aa", "cc", "aa", "bb"]) await recent.get(key, async () => made.push(key) && key);
  expect(made).toEqual(["aa", "bb", "cc", "bb"]);
  await expect(recent.get("d", () => Promise.reject(new Error("once")))).rejects.toThrow("once");
  expect(await recent.get("d", async () => "d")).toBe("d");
});
