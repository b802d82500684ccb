import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { FileList, Session } from "../../shapes.ts";
import { withQuery } from "../api.ts";
import { Filters, Pager, Search } from "../parts/controls.tsx";
import { Empty, Loaded, Title } from "../parts/states.tsx";
import { type Route, refine } from "../route.ts";
import { forget, handIn, isAudited, type Upload, useUploads } from "../uploads.ts";
import { NOW_AND_THEN_MS, SOON_MS, useLoad } from "../use-load.ts";
import { count } from "../words.ts";
import { DropZone, Samples } from "./drop-zone.tsx";
import { FileTable } from "./table.tsx";

/** For those who can't see the table change. */
function progressOf(uploads: Upload[]): string {
  const [audited, lost] = [uploads.filter(isAudited).length, uploads.filter(({ fault }) => fault).length];
  if (uploads.length === 0) return "";
  return `${audited} of ${count(uploads.length, "file")} done${lost > 0 ? `, ${lost} not uploaded` : ""}`;
}

export function FilesScreen({ query, session }: { query: Route["query"]; session: Session }) {
  const { q, status, page } = query;
  const [folder, setFolder] = useState(session.seesAll ? "" : (session.labs[0] ?? ""));
  const uploads = useUploads();
  const load = useLoad<FileList>(withQuery("/api/files", { q, status, page }), ({ tally, items }) =>
    tally.waiting || items.some(({ isOutdated }) => isOutdated) ? SOON_MS : NOW_AND_THEN_MS,
  );
  const progress = progressOf(uploads);
  useEffect(() => void (progress && load.reload()), [progress]);
  // What was audited while the user was elsewhere may have been answered since.
  useLayoutEffect(() => forget(isAudited), []);

  const onFiles = (files: File[]) => {
    const parts = folder.split("/").flatMap((part) => part.trim() || []);
    handIn(files.map((file) => ({ file, path: [...parts, file.name].join("/") })));
    refine({ q: undefined, status: undefined });
  };
  const own = q || status || Number(page) > 1 ? [] : uploads;
  const body = (list: FileList) => {
    if (list.total + own.length === 0 && !q && !status) return <Samples onFiles={onFiles} />;
    return (
      <div class="card">
        <div class="card-head">
          <Filters tally={list.tally} chosen={status} onChoose={(chosen) => refine({ status: chosen })} />
          <Search label="Search files" value={q} onSearch={(text) => refine({ q: text })} />
        </div>
        {list.total + own.length > 0 ? (
          <FileTable uploads={own} items={list.items} />
        ) : (
          <Empty title="No file matches">Try fewer words, or choose All.</Empty>
        )}
        <Pager of={list} noun="files" onTurn={(to) => refine({ page: to })} />
      </div>
    );
  };
  return (
    <>
      <div class="title">
        <Title>Files</Title>
        <span class="remark" role="status">
          {progress}
        </span>
      </div>
      <DropZone session={session} folder={folder} onFolder={setFolder} onFiles={onFiles} />
      <Loaded load={load}>{body}</Loaded>
    </>
  );
}
