import type { FileItem } from "../../shapes.ts";
import { Badge, Outdated } from "../parts/status.tsx";
import { linkTo } from "../route.ts";
import { forget, handIn, type Upload } from "../uploads.ts";
import { count, margin, OTHER_KIND, time } from "../words.ts";

function FileRow({ item }: { item: FileItem }) {
  const { path, status, product, productCount, message } = item;
  return (
    <tr>
      <th scope="row">
        <a href={linkTo("file", { path })}>{path}</a>
        {message && <span class="remark clipped">{message}</span>}
      </th>
      <td>
        {item.otherKind ? <span class="remark">{OTHER_KIND}</span> : <Badge status={status} />}
        {item.isOutdated && <Outdated />}
      </td>
      <td class="figure">{margin(item.marginDb)}</td>
      <td>{product ?? (productCount ? count(productCount, "product") : "")}</td>
      <td class="when">{time(item.auditedAt)}</td>
    </tr>
  );
}

function UploadRow({ upload }: { upload: Upload }) {
  const { path, sent, item, fault } = upload;
  if (item) return <FileRow item={item} />;
  const mayPass = fault && (fault.status === 0 || fault.status >= 500);
  return (
    <tr>
      <th scope="row">
        {path}
        {fault && <span class="remark">{fault.message}</span>}
      </th>
      <td>
        <Badge status={fault ? "failed" : "waiting"} word={fault ? "Not uploaded" : "Uploading"} />
      </td>
      <td colSpan={3} class="doing">
        {!fault && <progress value={sent} aria-label={`Upload of ${path}`} />}
        {mayPass && (
          <button type="button" onClick={() => handIn([upload])}>
            Try again
          </button>
        )}
        {fault && (
          <button type="button" onClick={() => forget((other) => other === upload)}>
            Clear
          </button>
        )}
      </td>
    </tr>
  );
}

/** This tab's uploads stand first, in place of what the list knows of them. */
export function FileTable({ uploads, items }: { uploads: Upload[]; items: FileItem[] }) {
  const shown = new Set(uploads.filter(({ fault }) => !fault).map(({ path }) => path));
  return (
    <table class="stacking">
      <thead>
        <tr>
          <th scope="col">File</th>
          <th scope="col">Verdict</th>
          <th scope="col" class="figure">
            Least margin
          </th>
          <th scope="col">Product</th>
          <th scope="col">Audited</th>
        </tr>
      </thead>
      <tbody>
        {uploads.map((upload) => (
          <UploadRow key={upload.file} upload={upload} />
        ))}
        {items.map((item) => !shown.has(item.path) && <FileRow key={item.path} item={item} />)}
      </tbody>
    </table>
  );
}
