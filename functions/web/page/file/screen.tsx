import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { FileDetail, Report, Status } from "../../shapes.ts";
import { withQuery } from "../api.ts";
import { Download } from "../parts/controls.tsx";
import { Loaded, Section, Title } from "../parts/states.tsx";
import { Icon } from "../parts/status.tsx";
import { linkTo } from "../route.ts";
import { NOW_AND_THEN_MS, SOON_MS, useLoad } from "../use-load.ts";
import { count, OTHER_KIND, STATUS_WORDS } from "../words.ts";
import { Conditions } from "./conditions.tsx";
import { PagedFindings } from "./findings.tsx";
import { Margins } from "./margins.tsx";
import type { Subject } from "./place.tsx";
import { Questions } from "./questions.tsx";
import { Actions, Facts, History } from "./record.tsx";
import { Rows } from "./rows.tsx";

const ADVICE: Record<Status, string> = {
  pass: "",
  review: "The verdict hangs on something that the file leaves open, or the rule does not cover it.",
  "evaluation-required":
    "It needs a SAR or field measurement, or a change as the rows below say. That does not mean unsafe.",
  "input-error": "Correct the cells named below, and hand in the new version.",
  refused: "Correct the file, and hand in the new version.",
  failed: "The fault is not in your file. Hand it in again, or wait for the next re-check.",
  waiting: "The verdict will appear here. Most files take seconds, and the largest a few minutes.",
};

const OTHER_KIND_ADVICE = "Nothing is wrong with it. If it does evaluate exposure, say so below.";

function Verdict({ file, report }: { file: FileDetail; report?: Report }) {
  const { set, dismiss, columns } = report?.answers ?? {};
  const answered = [set, dismiss, columns].flatMap((values) => Object.keys(values ?? {})).length;
  const mistakes = report?.findingCounts.mistakes ?? 0;
  const open = report?.questions.length ?? 0;
  const [passes, provisos] = [file.status === "pass", report?.provisos];
  const conditions = provisos && <Conditions lines={provisos.items.map(({ text }) => text)} remark={provisos.remark} />;
  return (
    <div class={`verdict ${file.otherKind ? "other-kind" : file.status}`}>
      <Icon status={file.status} />
      <div>
        <h2>{(passes && provisos?.lead) || (file.otherKind ? OTHER_KIND : STATUS_WORDS[file.status])}</h2>
        {passes && conditions}
        <p class="sentence">{report?.sentence ?? file.message}</p>
        {report?.proof && <p>{report.proof}</p>}
        <p>{file.otherKind ? OTHER_KIND_ADVICE : ADVICE[file.status]}</p>
        {!passes && provisos && <p class="sentence">{provisos.lead}</p>}
        {!passes && conditions}
        {passes && mistakes > 0 && <p>It passes in spite of {count(mistakes, "mistake")} of the lab's.</p>}
        {answered > 0 && <p>It rests on {count(answered, "answer")} that the file itself does not give.</p>}
        {file.isOutdated && <p>This is under other rules than today's. The next re-check audits it again.</p>}
      </div>
      {open > 0 && (
        <button type="button" onClick={() => document.getElementById("questions")?.focus()}>
          {count(open, "open question")}
        </button>
      )}
    </div>
  );
}

function Notes({ subject, total }: { subject: Subject; total: number }) {
  const [isOpen, setOpen] = useState(false);
  const toggle = (
    <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
      {isOpen ? "Hide" : "Show"} {count(total, "note")}
    </button>
  );
  return (
    <Section id="notes" title="Assumptions and notes" aside={toggle}>
      {isOpen && <PagedFindings subject={subject} kind="notes" />}
    </Section>
  );
}

interface ResultProps {
  subject: Subject;
  product?: string;
  onSaved(): void;
}

function Results({ subject, report, product, onSaved }: ResultProps & { report: Report }) {
  const { mistakes, problems, notes } = report.findingCounts;
  return (
    <>
      <Section
        id="mistakes"
        title="The lab's mistakes"
        aside={<span class="remark">{mistakes > 0 ? "Choose one to see its place." : "None found."}</span>}
      >
        {mistakes > 0 && <PagedFindings subject={subject} kind="mistakes" />}
      </Section>
      <Margins subject={subject} report={report} product={product} />
      <Questions subject={subject} report={report} onSaved={onSaved} />
      {problems > 0 && (
        <Section id="problems" title="Other errors and warnings">
          <PagedFindings subject={subject} kind="problems" />
        </Section>
      )}
      <Rows subject={subject} report={report} />
      {notes > 0 && <Notes subject={subject} total={notes} />}
    </>
  );
}

function Columns({
  file,
  facts,
  children,
}: {
  file: FileDetail;
  facts?: ComponentChildren;
  children?: ComponentChildren;
}) {
  return (
    <div class="columns">
      {children && <div class="stack">{children}</div>}
      <div class="stack">
        {facts}
        <History file={file} />
        <Actions path={file.path} />
      </div>
    </div>
  );
}

function Audited({ file, ...props }: ResultProps & { file: FileDetail }) {
  const load = useLoad<Report>(withQuery("/api/report", props.subject));
  const report = load.value;
  return (
    <>
      <Verdict file={file} report={report} />
      <Columns file={file} facts={report && !report.refusal && <Facts file={file} report={report} />}>
        <Loaded load={load} waiting="Reading the report. For a very large one, the first time takes some seconds.">
          {(loaded) =>
            loaded.refusal ? <Questions {...props} report={loaded} /> : <Results {...props} report={loaded} />
          }
        </Loaded>
      </Columns>
    </>
  );
}

export function FileScreen({ path, product }: { path: string; product?: string }) {
  const load = useLoad<FileDetail>(withQuery("/api/file", { path }), ({ status }) =>
    status === "waiting" ? SOON_MS : NOW_AND_THEN_MS,
  );
  const onSaved = () => {
    load.reload();
    document.querySelector("h1")?.focus();
  };
  const body = (file: FileDetail) =>
    file.auditId ? (
      <Audited
        key={file.auditId}
        file={file}
        subject={{ path, audit: file.auditId }}
        product={product}
        onSaved={onSaved}
      />
    ) : (
      <>
        <Verdict file={file} />
        <Columns file={file} />
      </>
    );
  return (
    <>
      <div class="title">
        <div>
          <a class="back" href={linkTo("files")}>
            All files
          </a>
          <Title>{path}</Title>
        </div>
        <div class="buttons">
          {Object.entries(load.value?.downloads ?? {}).map(([name, href]) => (
            <Download key={name} href={href}>
              {name}
            </Download>
          ))}
        </div>
      </div>
      <span class="unseen" role="status">
        {load.value && `Status: ${STATUS_WORDS[load.value.status]}`}
      </span>
      <Loaded load={load}>{body}</Loaded>
    </>
  );
}
