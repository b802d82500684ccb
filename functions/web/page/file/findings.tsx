import { useState } from "preact/hooks";
import type { FindingKind, FindingList, ListedFinding } from "../../shapes.ts";
import { withQuery } from "../api.ts";
import { Pager } from "../parts/controls.tsx";
import { Loaded } from "../parts/states.tsx";
import { useLoad } from "../use-load.ts";
import { count, whole } from "../words.ts";
import { Place, placeName, type Subject } from "./place.tsx";

function Words({ finding }: { finding: ListedFinding }) {
  const { message, stated, expected, quote, severity, code, rule, repeats } = finding;
  return (
    <span class="words">
      <span>{message}</span>
      {finding.place && <span class="remark">At {finding.place}</span>}
      {stated && expected && (
        <span class="correction">
          <span>
            Stated <b class="stated">{stated}</b>
          </span>
          <span>
            Should be <b>{expected}</b>
          </span>
        </span>
      )}
      {quote && <q>{quote}</q>}
      <span class="remark">
        {[severity, code, rule, repeats > 1 && count(repeats, "row")].filter(Boolean).join(" · ")}
      </span>
    </span>
  );
}

/** Choosing it shows its place. */
function FindingItem({ subject, finding }: { subject: Subject; finding: ListedFinding }) {
  const [isOpen, setOpen] = useState(false);
  const place = placeName(finding);
  if (!place)
    return (
      <li>
        <div class="finding">
          <span class="place">Whole file</span>
          <Words finding={finding} />
        </div>
      </li>
    );
  return (
    <li>
      <button type="button" class="finding" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <span class="place">{place}</span>
        <Words finding={finding} />
      </button>
      {isOpen && <Place subject={subject} finding={finding} />}
    </li>
  );
}

export const Findings = ({ subject, findings }: { subject: Subject; findings: ListedFinding[] }) => (
  <ul class="findings">
    {findings.map((finding) => (
      <FindingItem key={JSON.stringify(finding)} subject={subject} finding={finding} />
    ))}
  </ul>
);

export function PagedFindings({ subject, kind }: { subject: Subject; kind: FindingKind }) {
  const [page, setPage] = useState(1);
  const load = useLoad<FindingList>(withQuery("/api/findings", { ...subject, kind, page }));
  return (
    <Loaded load={load}>
      {(list) => (
        <>
          <Findings subject={subject} findings={list.items} />
          <Pager of={list} noun={kind} onTurn={setPage} />
          {list.unlisted > 0 && <p class="foot">The workbook has {whole(list.unlisted)} more of the same kinds.</p>}
        </>
      )}
    </Loaded>
  );
}
