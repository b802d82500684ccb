// Each radio's margin to its limit, as bars from zero.
import { Fragment } from "preact";
import { useState } from "preact/hooks";
import { show } from "../../../../core/quantities/numbers.ts";
import type { Paged, ProductMargins, Report, RuleMargins } from "../../shapes.ts";
import { withQuery } from "../api.ts";
import { Pager, Search } from "../parts/controls.tsx";
import { Loaded, Section } from "../parts/states.tsx";
import { Badge } from "../parts/status.tsx";
import { useLoad } from "../use-load.ts";
import { count, margin, productName } from "../words.ts";
import { Conditions } from "./conditions.tsx";
import type { Subject } from "./place.tsx";

/** A bar past this is cut short, so that the margins which matter stay readable. */
const WIDEST_DB = 20;

interface Scale {
  ticks: number[];
  at(db: number): number;
}

/** `at` gives a place as a percentage of the width. */
function scaleOf(products: ProductMargins[]): Scale {
  const margins = products.flatMap(({ results }) =>
    results.flatMap(({ radios }) => radios.map((one) => one.marginDb ?? 0)),
  );
  const [least, most] = [Math.max(-WIDEST_DB, Math.min(-1, ...margins)), Math.min(WIDEST_DB, Math.max(1, ...margins))];
  const step = [1, 2, 5].find((one) => (most - least) / one <= 5) ?? 10;
  const [first, last] = [Math.floor(least / step), Math.ceil(most / step)];
  return {
    ticks: Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step),
    at: (db) => Math.min(100, Math.max(0, ((db / step - first) / (last - first)) * 100)),
  };
}

function Bar({ scale: { ticks, at }, radio }: { scale: Scale; radio: RuleMargins["radios"][number] }) {
  const { marginDb, verdict } = radio;
  const [zero, end] = [at(0), at(marginDb ?? 0)];
  return (
    <svg class={`plot ${verdict}`} aria-hidden="true">
      {ticks.map((tick) => (
        <line key={tick} class={tick === 0 ? "limit" : undefined} x1={`${at(tick)}%`} x2={`${at(tick)}%`} y2="100%" />
      ))}
      {marginDb !== undefined && (
        <rect
          x={`${Math.min(zero, end)}%`}
          width={`${Math.max(0.5, Math.abs(end - zero))}%`}
          y="9"
          height="14"
          rx="2"
        />
      )}
      {Math.abs(marginDb ?? 0) > WIDEST_DB && (
        <line class="cut" x1={`${end ? 95 : 4}%`} x2={`${end ? 96 : 5}%`} y1="25" y2="7" />
      )}
    </svg>
  );
}

function Plot({ result, scale, caption }: { result: RuleMargins; scale: Scale; caption: string }) {
  const { radios, sum, unlisted, verdict } = result;
  return (
    <figure class="margins">
      <figcaption>{caption}</figcaption>
      <ul>
        {radios.map((radio) => (
          <li key={radio.radio}>
            <span class="name">{radio.radio}</span>
            <Bar scale={scale} radio={radio} />
            <span class="figure">{margin(radio.marginDb) || "no margin"}</span>
            <Badge status={radio.verdict} />
          </li>
        ))}
        <li class="axis" aria-hidden="true">
          <svg class="plot" aria-hidden="true">
            {scale.ticks.map((tick) => (
              <text key={tick} x={`${scale.at(tick)}%`} y="13">
                {tick === 0 ? "limit" : `${tick < 0 ? "−" : "+"}${Math.abs(tick)}`}
              </text>
            ))}
          </svg>
        </li>
        {sum && (
          <li class="sum">
            <span>
              Transmitting together, they sum to {show(sum.ratio, 3)} of the limit{sum.reason && ` (${sum.reason})`}.
            </span>
            <Badge status={sum.verdict} />
          </li>
        )}
        {![...radios, sum].some((one) => one?.verdict === verdict) && (
          <li class="sum">
            <span>The product as a whole. The findings say why.</span>
            <Badge status={verdict} />
          </li>
        )}
      </ul>
      {unlisted > 0 && <p class="remark">The workbook has {count(unlisted, "more radio")}, none worse.</p>}
    </figure>
  );
}

export function Margins({ subject, report, product }: { subject: Subject; report: Report; product?: string }) {
  const [query, setQuery] = useState({ q: report.productCount > 1 ? product : undefined, page: 1 });
  const load = useLoad<Paged<ProductMargins>>(withQuery("/api/products", { ...subject, ...query }));
  const marketsOf = (rule: string) => Object.keys(report.markets).filter((market) => report.markets[market] === rule);
  // The verdict above has all the conditions of a lone product.
  const listsConditions = report.productCount > 1 || report.provisos?.remark !== undefined;
  const search = <Search label="Search products" value={query.q} onSearch={(q) => setQuery({ q, page: 1 })} />;
  const body = (list: Paged<ProductMargins>, scale: Scale) => (
    <>
      {list.items.map(({ product: name, results }) => (
        <div key={name} class="product">
          {(name !== null || report.productCount > 1) && <h3>{productName(name)}</h3>}
          {results.map((result) => (
            <Fragment key={result.rule}>
              <Plot
                result={result}
                scale={scale}
                caption={[marketsOf(result.rule).join(", "), result.rule].filter(Boolean).join(" · ")}
              />
              {listsConditions && result.conditions.length > 0 && (
                <div>
                  <p>It passes provided that:</p>
                  <Conditions lines={result.conditions} />
                </div>
              )}
            </Fragment>
          ))}
        </div>
      ))}
      {list.total === 0 && <p class="foot">No product matches. Try fewer words.</p>}
      <Pager of={list} noun="products" onTurn={(page) => setQuery({ ...query, page })} />
    </>
  );
  return (
    <Section id="margins" title="Each radio's margin" aside={report.productCount > 1 && search}>
      <Loaded load={load}>{(list) => body(list, scaleOf(list.items))}</Loaded>
    </Section>
  );
}
