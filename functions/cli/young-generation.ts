// Node 24 lets the space for short-lived objects grow to 128 MB, half of all that a long audit takes, and gains no speed by it.
import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

const ENOUGH_BYTES = 32 * 1024 * 1024;
const LOOK_EVERY_MS = 100;

/** Its limit can be set only on Node's own command line, but its growth can be stopped at any time. That holds for all threads. */
export function boundYoungGeneration(): void {
  const timer = setInterval(() => {
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === "new_space");
    if ((young?.space_size ?? 0) < ENOUGH_BYTES) return;
    setFlagsFromString("--semi-space-growth-factor=1");
    clearInterval(timer);
  }, LOOK_EVERY_MS).unref();
}
