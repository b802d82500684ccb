// A screen's title, and how anything looks while it is empty, on its way or has failed.
import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Load } from "../use-load.ts";
import { Icon } from "./status.tsx";

interface Parent {
  children?: ComponentChildren;
}

let isFirstScreen = true;

/** It takes the focus when the screen changes, as a new page would. */
export function Title({ children }: { children: string }) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${children} · rfaudit`;
  }, [children]);
  useEffect(() => {
    if (!isFirstScreen && document.activeElement?.tagName !== "INPUT") heading.current?.focus();
    isFirstScreen = false;
  }, []);
  return (
    <h1 ref={heading} tabIndex={-1}>
      {children}
    </h1>
  );
}

export const Empty = ({ title, children }: Parent & { title?: string }) => (
  <div class="empty">
    {title && <h2>{title}</h2>}
    {children}
  </div>
);

export const Waiting = ({ children = "Loading…" }: Parent) => (
  <p class="loading" role="status">
    <Icon status="waiting" />
    {children}
  </p>
);

export const Notice = ({ children }: Parent) => (
  <p class="notice" role="alert">
    {children}
  </p>
);

interface LoadedProps<Value> {
  load: Load<Value>;
  waiting?: string;
  children(value: Value): ComponentChildren;
}

export function Loaded<Value>({ load: { value, fault, reload }, waiting, children }: LoadedProps<Value>) {
  return (
    <>
      {fault && (
        <Notice>
          <span>{fault.message}</span>
          <button type="button" onClick={reload}>
            Try again
          </button>
        </Notice>
      )}
      {value === undefined ? !fault && <Waiting>{waiting}</Waiting> : fault?.status !== 404 && children(value)}
    </>
  );
}

export const Section = ({
  title,
  id,
  aside,
  children,
}: Parent & { title: string; id: string; aside?: ComponentChildren }) => (
  <section class="card" aria-labelledby={id}>
    <div class="card-head">
      <h2 id={id} tabIndex={-1}>
        {title}
      </h2>
      {aside}
    </div>
    {children}
  </section>
);
