import type { MovedItem, Paged, RecheckDetail, RecheckItem } from "../shapes.ts";
import { withQuery } from "./api.ts";
import { Download, Pager } from "./parts/controls.tsx";
import { Empty, Loaded, Section, Title } from "./parts/states.tsx";
import { Standing } from "./parts/status.tsx";
import { linkTo, type Route, refine } from "./route.ts";
import { NOW_AND_THEN_MS, useLoad } from "./use-load.ts";
import { productName, time } from "./words.ts";

/** A run's id begins with the time of its start. */
function startOf(id: string): string {
  const iso = id.replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d).*$/s, "$1-$2-$3T$4:$5Z");
  return iso === id ? id : time(iso);
}

export function RechecksScreen({ query: { page } }: { query: Route["query"] }) {
  const load = useLoad<Paged<RecheckItem>>(withQuery("/api/rechecks", { page }), () => NOW_AND_THEN_MS);
  const body = (list: Paged<RecheckItem>) =>
    list.total === 0 ? (
      <Empty title="No re-check yet">
        <p>
          There is nothing to do. When the policy or a rule changes, every file is audited again, and what moved appears
          here.
        </p>
      </Empty>
    ) : (
      <div class="card">
        <table class="stacking">
          <thead>
            <tr>
              <th scope="col">Started</th>
              <th scope="col">What moved</th>
            </tr>
          </thead>
          <tbody>
            {list.items.map(({ id, sentence, hasNews }) => (
              <tr key={id}>
                <th scope="row" class="narrow">
                  <a href={linkTo("recheck", { id })}>{startOf(id)}</a>
                </th>
                <td class={hasNews ? undefined : "source"}>{sentence}</td>
              </tr>
            ))}
          </tbody>
        </table>
        <Pager of={list} noun="re-checks" onTurn={(to) => refine({ page: to })} />
      </div>
    );
  return (
    <>
      <div class="title">
        <div>
          <Title>Re-checks</Title>
          <p class="remark">The verdicts that moved when files were audited again, the newest run first.</p>
        </div>
      </div>
      <Loaded load={load}>{body}</Loaded>
    </>
  );
}

function Moved({ change }: { change: MovedItem }) {
  const { source, product, radio, mode, frequencyMHz, row } = change;
  const names = [productName(product), ...new Set([radio, mode]), frequencyMHz && `${frequencyMHz} MHz`];
  return (
    <tr>
      <th scope="row">
        <a href={linkTo("file", { path: source, product: product ?? undefined })}>
          {names.filter(Boolean).join(" · ")}
        </a>
        <span class="remark">{row ? `${source}, ${change.sheet}, row ${row}` : source}</span>
      </th>
      <td class="wide" data-label="Market">
        {change.market}
      </td>
      <td class="wide" data-label="Before">
        <div>
          <Standing verdict={change.from} marginDb={change.marginBeforeDb} />
          <span class="remark">{change.ruleBefore}</span>
        </div>
      </td>
      <td class="wide" data-label="After">
        <div>
          <Standing verdict={change.to} marginDb={change.marginAfterDb} />
          <span class="remark">
            {change.ruleAfter}
            {change.remedy && `. It would pass with ${change.remedy}.`}
          </span>
        </div>
      </td>
    </tr>
  );
}

function Changes({ list, noun, title }: { list: Paged<MovedItem>; noun: "products" | "rows"; title: string }) {
  if (list.total === 0) return null;
  return (
    <Section id={noun} title={title}>
      <table class="stacking changes">
        <thead>
          <tr>
            {[noun === "rows" ? "Row" : "Product", "Market", "Before", "After"].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {list.items.map((change, i) => (
            <Moved key={`${list.page} ${i}`} change={change} />
          ))}
        </tbody>
      </table>
      <Pager of={list} noun={noun} onTurn={(to) => refine({ [noun]: to })} />
    </Section>
  );
}

export function RecheckScreen({ query: { id = "", products, rows, failed } }: { query: Route["query"] }) {
  const load = useLoad<RecheckDetail>(withQuery("/api/recheck", { id, products, rows, failed }));
  const body = (recheck: RecheckDetail) => (
    <div class="stack">
      <div class="verdict waiting">
        <div>
          <p class="sentence">{recheck.sentence}</p>
          <p>{recheck.counts ?? (recheck.asOf && `Under the rules of ${recheck.asOf}.`)}</p>
        </div>
      </div>
      <Changes list={recheck.products} noun="products" title="Products that moved" />
      <Changes list={recheck.rows} noun="rows" title="Rows that moved" />
      {recheck.failed.total > 0 && (
        <Section id="failed" title="Files that could not be audited">
          <ul class="findings">
            {recheck.failed.items.map((path) => (
              <li key={path} class="foot">
                <a href={linkTo("file", { path })}>{path}</a>
              </li>
            ))}
          </ul>
          <Pager of={recheck.failed} noun="files" onTurn={(to) => refine({ failed: to })} />
        </Section>
      )}
    </div>
  );
  return (
    <>
      <div class="title">
        <div>
          <a class="back" href={linkTo("rechecks")}>
            All re-checks
          </a>
          <Title>{`Re-check of ${startOf(id)}`}</Title>
        </div>
        {load.value?.workbook && <Download href={load.value.workbook}>Workbook</Download>}
      </div>
      <Loaded load={load}>{body}</Loaded>
    </>
  );
}
