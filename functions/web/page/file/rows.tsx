import { useState } from "preact/hooks";
import type { Paged, Report, RowItem } from "../../shapes.ts";
import { withQuery } from "../api.ts";
import { Pager } from "../parts/controls.tsx";
import { Loaded, Section } from "../parts/states.tsx";
import { Badge } from "../parts/status.tsx";
import { useLoad } from "../use-load.ts";
import { margin, whole } from "../words.ts";
import type { Subject } from "./place.tsx";

function Row({ item, report }: { item: RowItem; report: Report }) {
  const names = [report.productCount > 1 && item.product, item.transmitter || item.frequency];
  const place = item.page ? `page ${item.page}` : `${item.sheet}, row ${item.row}`;
  return (
    <tr>
      <th scope="row">
        {names.filter(Boolean).join(" · ") || "Not named"}
        <span class="remark">{[item.transmitter && item.frequency, place].filter(Boolean).join(" · ")}</span>
      </th>
      <td>
        <Badge status={item.verdict} />
      </td>
      <td class="figure">{margin(item.marginDb)}</td>
      <td class="wide">
        {report.rules.length > 1 && `${item.rule}: `}
        {item.working}
        {item.remedy && <span class="remark">It would pass with {item.remedy}.</span>}
      </td>
    </tr>
  );
}

export function Rows({ subject, report }: { subject: Subject; report: Report }) {
  const [page, setPage] = useState(1);
  const load = useLoad<Paged<RowItem>>(withQuery("/api/rows", { ...subject, page }));
  return (
    <Section id="rows" title="Rows, the worst first">
      <Loaded load={load}>
        {(list) => (
          <>
            <table class="stacking">
              <thead>
                <tr>
                  <th scope="col">Transmitter</th>
                  <th scope="col">Verdict</th>
                  <th scope="col" class="figure">
                    Margin
                  </th>
                  <th scope="col">Working</th>
                </tr>
              </thead>
              <tbody>
                {list.items.map((item, i) => (
                  <Row key={`${list.page} ${i}`} item={item} report={report} />
                ))}
              </tbody>
            </table>
            <Pager of={list} noun="rows" onTurn={setPage} />
            {report.rowCount > list.total && (
              <p class="foot">
                These are the worst {whole(list.total)}. The workbook has all {whole(report.rowCount)}.
              </p>
            )}
          </>
        )}
      </Loaded>
    </Section>
  );
}
