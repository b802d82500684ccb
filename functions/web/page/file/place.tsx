// Where a finding stands: the cells around it, or its page.
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Excerpt, ListedFinding } from "../../shapes.ts";
import { call, type Fault, withQuery } from "../api.ts";
import { Loaded, Notice, Waiting } from "../parts/states.tsx";
import { useLoad } from "../use-load.ts";

/** One audit of one file. */
export type Subject = { path: string; audit: string };

interface Props {
  subject: Subject;
  finding: ListedFinding;
}

export const placeName = ({ page, place, sheet, cell }: ListedFinding): string | undefined =>
  page ? `Page ${page}` : place ? "In the text" : sheet && cell ? `${sheet}!${cell}` : undefined;

function scrollToMark(frame: Element): void {
  const [outer, inner] = [frame.getBoundingClientRect(), frame.querySelector(".marked")?.getBoundingClientRect()];
  if (!inner) return;
  const left = inner.left - outer.left - Math.max(0, outer.width - inner.width) / 2;
  frame.scrollBy(left, inner.top - outer.top - Math.max(0, outer.height - inner.height) / 2);
}

/** A frame that scrolls, with the marked thing in its middle at first and whenever its size changes. */
function Frame({ label, children }: { label: string; children: ComponentChildren }) {
  const frame = useRef<HTMLElement>(null);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && scrollToMark(entry.target));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be within reach of the keyboard
    <section ref={frame} class="frame" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

/** A cell of so few characters is not wrapped. */
const SHORT = 12;

function Grid({ excerpt: { columns, rows, marked } }: { excerpt: Excerpt }) {
  const isMarked = (row: number, column: number) => row === marked.row && columns[column] === marked.column;
  return (
    <table class="grid">
      <thead>
        <tr>
          <td />
          {columns.map((column) => (
            <th key={column} scope="col">
              {column}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ number, cells }, i) => (
          <tr key={number} class={number > (rows[i - 1]?.number ?? number) + 1 ? "after-gap" : undefined}>
            <th scope="row">{number}</th>
            {cells.map((text, column) => (
              <td
                key={columns[column]}
                class={isMarked(number, column) ? "marked" : text.length <= SHORT ? "short" : undefined}
              >
                {isMarked(number, column) ? <mark>{text}</mark> : text}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Cells({ subject, finding }: Props) {
  const load = useLoad<Excerpt>(withQuery("/api/cells", { ...subject, sheet: finding.sheet, cell: finding.cell }));
  return (
    <Loaded load={load} waiting="Finding the cells…">
      {(excerpt) => (
        <Frame label={`The cells around ${placeName(finding)}`}>
          <Grid excerpt={excerpt} />
        </Frame>
      )}
    </Loaded>
  );
}

function PdfPage({ subject, finding: { page, box } }: Props) {
  const [picture, setPicture] = useState<HTMLImageElement>();
  const [fault, setFault] = useState<Fault>();
  useEffect(() => {
    const image = new Image();
    const load = async () => {
      image.src = URL.createObjectURL(await (await call(withQuery("/api/page", { ...subject, page }))).blob());
      await image.decode();
      setPicture(image);
    };
    load().catch(setFault);
    return () => URL.revokeObjectURL(image.src);
  }, []);
  if (!picture) return fault ? <Notice>{fault.message}</Notice> : <Waiting>Drawing the page…</Waiting>;
  const [left, top, right, bottom] = box ?? [0, 0, 0, 0];
  const share = (fraction: number) => `${fraction * 100}%`;
  const style = { left: share(left), top: share(top), width: share(right - left), height: share(bottom - top) };
  return (
    <Frame label={`Page ${page} of the file`}>
      <div class="paper">
        <img
          src={picture.src}
          width={picture.width}
          height={picture.height}
          alt={`Page ${page}, with the place marked`}
        />
        {box && <span class="marked" style={style} />}
      </div>
    </Frame>
  );
}

export const Place = (props: Props) => (props.finding.page ? <PdfPage {...props} /> : <Cells {...props} />);
