import { useEffect, useRef, useState } from "preact/hooks";
import type { Paged, Status, Tally } from "../../shapes.ts";
import { currentAccount, type Fault, json } from "../api.ts";
import { STATUS_WORDS, whole } from "../words.ts";
import { Notice } from "./states.tsx";
import { Icon } from "./status.tsx";

const TYPING_MS = 200;

export function Search({ label, value = "", onSearch }: { label: string; value?: string; onSearch(q: string): void }) {
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);
  useEffect(() => {
    if (input.current && document.activeElement !== input.current) input.current.value = value;
  }, [value]);
  useEffect(() => () => clearTimeout(timer.current), []);
  const onInput = () => {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => onSearch(input.current?.value ?? ""), TYPING_MS);
  };
  return <input ref={input} type="search" aria-label={label} placeholder={label} onInput={onInput} />;
}

export function Filters({
  tally,
  chosen,
  onChoose,
}: {
  tally: Tally;
  chosen?: string;
  onChoose(status?: Status): void;
}) {
  const statuses = (Object.keys(STATUS_WORDS) as Status[]).filter((status) => tally[status] || status === chosen);
  return (
    <fieldset class="filters" aria-label="Show only">
      <button type="button" aria-pressed={!chosen} onClick={() => onChoose()}>
        All <b>{whole(Object.values(tally).reduce((sum, number) => sum + number, 0))}</b>
      </button>
      {statuses.map((status) => (
        <button
          key={status}
          type="button"
          class={status}
          aria-pressed={status === chosen}
          onClick={() => onChoose(status)}
        >
          <Icon status={status} />
          {STATUS_WORDS[status]} <b>{whole(tally[status] ?? 0)}</b>
        </button>
      ))}
    </fieldset>
  );
}

export function Pager({ of, noun, onTurn }: { of: Paged<unknown>; noun: string; onTurn(page: number): void }) {
  const { page, pageSize, total } = of;
  if (total <= pageSize) return null;
  // A disabled button would lose the focus.
  const button = (label: string, to: number, isOff: boolean) => (
    <button type="button" aria-disabled={isOff} onClick={() => isOff || onTurn(to)}>
      {label}
    </button>
  );
  return (
    <nav class="pager" aria-label={`Pages of ${noun}`}>
      <span role="status">
        {whole((page - 1) * pageSize + 1)}–{whole(Math.min(total, page * pageSize))} of {whole(total)} {noun}
      </span>
      {button("Previous", page - 1, page === 1)}
      {button("Next", page + 1, page * pageSize >= total)}
    </nav>
  );
}

/** A link can't carry a token. So behind a sign-in, a click asks for a short-lived address and goes there. */
export function Download({ href, children, label }: { href: string; children: string; label?: string }) {
  const [fault, setFault] = useState<Fault>();
  const follow = (event: Event) => {
    event.preventDefault();
    setFault(undefined);
    json<{ url: string }>(href).then(({ url }) => location.assign(url), setFault);
  };
  return (
    <>
      <a class="download" href={href} download aria-label={label} onClick={currentAccount() && follow}>
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
          <path d="M8 2.5v8M4.8 7.5 8 10.7l3.2-3.2M3 13.5h10" />
        </svg>
        {children}
      </a>
      {fault && <Notice>{fault.message}</Notice>}
    </>
  );
}

export function FilePicker({
  multiple,
  onFiles,
  children,
}: {
  multiple?: boolean;
  onFiles(files: File[]): void;
  children: string;
}) {
  const pick = ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    if (input.files?.length) onFiles([...input.files]);
    // Else the same file, once corrected, could not be picked again.
    input.value = "";
  };
  return (
    <label class={multiple ? "button primary" : "button"}>
      {children}
      <input type="file" multiple={multiple} onChange={pick} />
    </label>
  );
}
