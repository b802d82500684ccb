// The screen and its settings are in the address, so that Back, reloading and links all work.
import { useEffect, useState } from "preact/hooks";
import { type Query, withQuery } from "./api.ts";

export interface Route {
  screen: string;
  query: Record<string, string | undefined>;
}

export const linkTo = (screen: string, query: Query = {}): string => withQuery(`#/${screen}`, query);

function current(): Route {
  const [, screen, query] = /^#\/([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  return { screen: screen || "files", query: Object.fromEntries(new URLSearchParams(query)) };
}

/** Changes the settings of this screen, and adds no step to the history. A new search or filter starts at page 1. */
export function refine(changes: Query): void {
  const { screen, query } = current();
  location.replace(linkTo(screen, { ...query, page: undefined, ...changes }));
}

export function useRoute(): Route {
  const [route, setRoute] = useState(current);
  useEffect(() => {
    const follow = () => setRoute(current());
    follow();
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return route;
}
