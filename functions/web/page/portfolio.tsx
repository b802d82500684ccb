import type { Portfolio, PortfolioItem } from "../shapes.ts";
import { withQuery } from "./api.ts";
import { Download, Filters, Pager, Search } from "./parts/controls.tsx";
import { Empty, Loaded, Title } from "./parts/states.tsx";
import { Badge, Outdated, Standing } from "./parts/status.tsx";
import { linkTo, type Route, refine } from "./route.ts";
import { NOW_AND_THEN_MS, SOON_MS, useLoad } from "./use-load.ts";
import { count, productName } from "./words.ts";

function Row({ item, markets }: { item: PortfolioItem; markets: string[] }) {
  const { path, product, status } = item;
  const hasVerdict = Object.keys(item.markets).length > 0;
  return (
    <tr>
      <th scope="row">
        <a href={linkTo("file", { path, product: product ?? undefined })}>
          {hasVerdict ? productName(product) : "(no verdict)"}
        </a>
        {item.isOutdated && <Outdated />}
      </th>
      <td class="wide source">{path}</td>
      {hasVerdict ? (
        markets.map((market) => (
          <td key={market} class="wide" data-label={market}>
            {item.markets[market] ? <Standing {...item.markets[market]} /> : "Not audited"}
          </td>
        ))
      ) : (
        <td colSpan={markets.length}>
          <Badge status={status} />
        </td>
      )}
    </tr>
  );
}

function Table({ portfolio: { items, markets } }: { portfolio: Portfolio }) {
  return (
    <table class="stacking">
      <thead>
        <tr>
          {["Product", "File", ...(markets.length > 0 ? markets : ["Verdict"])].map((title) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {items.map((item) => (
          <Row key={`${item.path}\n${item.product}`} item={item} markets={markets} />
        ))}
      </tbody>
    </table>
  );
}

export function PortfolioScreen({ query: { q, status, page } }: { query: Route["query"] }) {
  const load = useLoad<Portfolio>(withQuery("/api/portfolio", { q, status, page }), ({ tally }) =>
    tally.waiting ? 2 * SOON_MS : NOW_AND_THEN_MS,
  );
  const body = (portfolio: Portfolio) =>
    portfolio.total === 0 && !q && !status ? (
      <Empty title="No products yet">
        <p>
          <a href={linkTo("files")}>Hand in a file</a>, and its products appear here with their verdict in each market.
        </p>
      </Empty>
    ) : (
      <div class="card">
        <div class="card-head">
          <Filters tally={portfolio.tally} chosen={status} onChoose={(chosen) => refine({ status: chosen })} />
          <Search label="Search products and files" value={q} onSearch={(text) => refine({ q: text })} />
        </div>
        {portfolio.total > 0 ? (
          <Table portfolio={portfolio} />
        ) : (
          <Empty title="No product matches">Try fewer words, or choose All.</Empty>
        )}
        <Pager of={portfolio} noun="products" onTurn={(to) => refine({ page: to })} />
        {portfolio.unlisted > 0 && (
          <p class="foot">
            Very large files have {count(portfolio.unlisted, "more product")}, none worse. Their workbooks list them.
          </p>
        )}
      </div>
    );
  return (
    <>
      <div class="title">
        <div>
          <Title>Portfolio</Title>
          <p class="remark">Each product's verdict and least margin in each market, the worst first.</p>
        </div>
        {load.value?.workbook && <Download href={load.value.workbook}>Workbook</Download>}
      </div>
      <Loaded load={load}>{body}</Loaded>
    </>
  );
}
