import { useEffect, useRef, useState } from "preact/hooks";
import type { Session } from "../../shapes.ts";
import { call, type Fault } from "../api.ts";
import { FilePicker } from "../parts/controls.tsx";
import { Empty, Notice } from "../parts/states.tsx";

/** The names of the samples, which the bundler fills in. */
declare const SAMPLES: string[];

interface Props {
  onFiles(files: File[]): void;
}

/** A file may be dropped anywhere: beside the zone, the browser would leave the page to show it. */
function useDrops(onFiles: Props["onFiles"]): boolean {
  const [isOver, setOver] = useState(false);
  const latest = useRef(onFiles);
  latest.current = onFiles;
  useEffect(() => {
    const ended = new AbortController();
    const listen = (type: "dragover" | "dragleave" | "drop") =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          setOver(type === "dragover");
          if (type === "drop") latest.current([...event.dataTransfer.files]);
        },
        { signal: ended.signal },
      );
    for (const type of ["dragover", "dragleave", "drop"] as const) listen(type);
    return () => ended.abort();
  }, []);
  return isOver;
}

function Folder({ session, folder, onFolder }: { session: Session; folder: string; onFolder(folder: string): void }) {
  if (session.seesAll)
    return (
      <label class="folder">
        Into folder
        <input type="text" value={folder} placeholder="none" onInput={(event) => onFolder(event.currentTarget.value)} />
      </label>
    );
  if (session.labs.length < 2) return null;
  return (
    <label class="folder">
      For lab
      <select value={folder} onChange={(event) => onFolder(event.currentTarget.value)}>
        {session.labs.map((lab) => (
          <option key={lab}>{lab}</option>
        ))}
      </select>
    </label>
  );
}

export function DropZone({ onFiles, ...where }: Props & Parameters<typeof Folder>[0]) {
  const isOver = useDrops(onFiles);
  return (
    <div class={isOver ? "drop over" : "drop"}>
      <FilePicker multiple onFiles={onFiles}>
        Choose files
      </FilePicker>
      <p>
        <strong>or drop a lab's reports here.</strong>
        <span class="remark">
          Spreadsheets, PDF, Word or text, up to {where.session.mostBytes / 2 ** 20} MB each. A file replaces the one of
          the same name.
        </span>
      </p>
      <Folder {...where} />
    </div>
  );
}

export function Samples({ onFiles }: Props) {
  const [fault, setFault] = useState<Fault>();
  const fetched = async (name: string) => new File([await (await call(`/samples/${name}`)).blob()], name);
  return (
    <Empty title="No files yet">
      <p>
        Hand in a report as the lab wrote it. It comes back with a verdict for every row, and the lab's mistakes marked.
      </p>
      <button type="button" onClick={() => Promise.all(SAMPLES.map(fetched)).then(onFiles, setFault)}>
        Try the samples
      </button>
      {fault && <Notice>{fault.message}</Notice>}
    </Empty>
  );
}
