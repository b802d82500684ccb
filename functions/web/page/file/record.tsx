// What stands beside a file's results: the audit's record, earlier audits, and the ways to replace and remove it.
import { useState } from "preact/hooks";
import type { EarlierAudit, FileDetail, Paged, Report } from "../../shapes.ts";
import { call, type Fault, withQuery } from "../api.ts";
import { Download, FilePicker, Pager } from "../parts/controls.tsx";
import { Loaded, Notice, Section } from "../parts/states.tsx";
import { Badge } from "../parts/status.tsx";
import { linkTo } from "../route.ts";
import { forget, handIn } from "../uploads.ts";
import { useLoad } from "../use-load.ts";
import { time, whole } from "../words.ts";

export function Facts({ file, report }: { file: FileDetail; report: Report }) {
  const markets = Object.entries(report.markets).map(([market, rule]) => `${market}: ${rule}`);
  return (
    <Section id="facts" title="This audit">
      <dl>
        <dt>Audited</dt>
        <dd>{time(file.auditedAt)}</dd>
        <dt>Rules</dt>
        <dd class="lines">{(markets.length > 0 ? markets : report.rules).join("\n")}</dd>
        <dt>Products</dt>
        <dd>{whole(report.productCount)}</dd>
        <dt>Rows</dt>
        <dd>{whole(report.rowCount)}</dd>
        <dt>SHA-256</dt>
        <dd class="hash">{report.sha256}</dd>
      </dl>
    </Section>
  );
}

function Earlier({ audit }: { audit: EarlierAudit }) {
  const [isOpen, setOpen] = useState(false);
  const about = [audit.rules.join(", "), audit.isOtherVersion && "another version of the file"];
  return (
    <li>
      <button type="button" class="finding" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <span class="words">
          <span>
            <Badge status={audit.status} /> {time(audit.at)}
          </span>
          <span class="remark">{about.filter(Boolean).join(" · ")}</span>
        </span>
      </button>
      {isOpen && (
        <div class="buttons">
          {Object.entries(audit.downloads).map(([name, href]) => (
            <Download key={name} href={href} label={`${name} of ${time(audit.at)}`}>
              {name}
            </Download>
          ))}
        </div>
      )}
    </li>
  );
}

export function History({ file: { path, auditId } }: { file: FileDetail }) {
  const [page, setPage] = useState(1);
  const load = useLoad<Paged<EarlierAudit>>(withQuery("/api/history", { path, before: auditId, page }));
  return (
    <Section id="history" title="Earlier audits">
      <Loaded load={load}>
        {(list) => (
          <>
            {list.total === 0 && <p class="foot">None. A new version, answer or rule adds one.</p>}
            <ul class="findings history">
              {list.items.map((audit) => (
                <Earlier key={audit.id} audit={audit} />
              ))}
            </ul>
            <Pager of={list} noun="audits" onTurn={setPage} />
          </>
        )}
      </Loaded>
    </Section>
  );
}

export function Actions({ path }: { path: string }) {
  const [fault, setFault] = useState<Fault>();
  const remove = async () => {
    if (!confirm(`Remove ${path}? It leaves the list and the portfolio. Its reports stay in the store.`)) return;
    await call(withQuery("/api/file", { path }), "DELETE");
    forget((upload) => upload.path === path);
    location.assign(linkTo("files"));
  };
  const replace = (files: File[]) => {
    handIn(files.map((file) => ({ path, file })));
    location.assign(linkTo("files"));
  };
  return (
    <div class="buttons">
      <FilePicker onFiles={replace}>Hand in a new version</FilePicker>
      <button type="button" onClick={() => remove().catch(setFault)}>
        Remove
      </button>
      {fault && <Notice>{fault.message}</Notice>}
    </div>
  );
}
