import { useEffect, useState } from "preact/hooks";
import { type Fault, json } from "./api.ts";

export interface Load<Value> {
  /** The last that arrived. It stays while the next is on its way, so that nothing flickers. */
  value?: Value;
  fault?: Fault;
  reload(): void;
}

export const SOON_MS = 1000;
export const NOW_AND_THEN_MS = 15_000;

/** Loads an address. `again` says after how many milliseconds to load it anew; a hidden tab waits until it is shown. */
export function useLoad<Value>(address: string, again?: (value: Value) => number): Load<Value> {
  const [state, setState] = useState<{ value?: Value; fault?: Fault }>({});
  const [round, setRound] = useState(0);
  useEffect(() => {
    const ended = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const onceShown = () =>
      document.hidden
        ? document.addEventListener("visibilitychange", load, { once: true, signal: ended.signal })
        : load();
    async function load() {
      const next = await json<Value>(address).then(
        (value) => ({ value, fault: undefined }),
        (fault: Fault) => ({ fault }),
      );
      if (ended.signal.aborted) return;
      setState((earlier) => ({ ...earlier, ...next }));
      if (again) timer = setTimeout(onceShown, "value" in next ? again(next.value) : NOW_AND_THEN_MS);
    }
    load();
    return () => {
      ended.abort();
      clearTimeout(timer);
    };
  }, [address, round]);
  return { ...state, reload: () => setRound((earlier) => earlier + 1) };
}
