// The form that settles a Review.
import { useEffect, useRef, useState } from "preact/hooks";
import type { OpenQuestion, Report } from "../../shapes.ts";
import { call, Fault } from "../api.ts";
import { Notice, Section } from "../parts/states.tsx";
import { count } from "../words.ts";
import { Field, type FieldProps } from "./field.tsx";
import { Findings } from "./findings.tsx";
import type { Subject } from "./place.tsx";

type Group = "set" | "dismiss" | "columns";
type Changes = Record<Group, Record<string, string>> & { kind?: string };

const capitalized = (name: string) => name.charAt(0).toUpperCase() + name.slice(1);

const Heading = ({ isOpen }: { isOpen: boolean }) => (
  <details class="question" open={isOpen}>
    <summary class="ask">Was a column not understood? Say what it holds</summary>
    <div class="pair">
      <Field name="heading" label="Its heading, as the file spells it" />
      <Field name="meaning" label="What it holds" />
    </div>
  </details>
);

function Question({
  subject,
  question,
  report,
  fault,
}: {
  subject: Subject;
  question: OpenQuestion;
  report: Report;
  fault?: Fault;
}) {
  const { ask, set, dismiss, findings, more } = question;
  return (
    <div class="question">
      {set ? (
        <Field
          name={`set:${set.name}`}
          label={ask}
          hint={`Give it with its unit, such as ${set.example}.`}
          given={report.answers.set?.[set.name]}
          isQuestion
          fault={fault}
        />
      ) : (
        <h3 class="ask">{ask}</h3>
      )}
      {findings.length > 0 && <Findings subject={subject} findings={findings} />}
      {more > 0 && <p class="remark">It is also open in {count(more, "other place")}.</p>}
      {dismiss && (
        <Field
          name={`dismiss:${dismiss}`}
          label={`If not, the reason to set ${findings[0]?.place ?? dismiss} aside`}
          hint="The reason stands in every report. If it does count, correct the file."
          given={report.answers.dismiss?.[dismiss]}
          fault={fault}
        />
      )}
      {!set && !dismiss && <p class="remark">Only the file can say. Correct it, and hand in the new version.</p>}
    </div>
  );
}

/** The answers that were saved, and whose questions are therefore no longer open. */
function settledIn({ answers: { set = {}, dismiss = {}, columns = {}, kind }, questions }: Report): FieldProps[] {
  const fields = [
    ...Object.entries(set).map(([name, given]) => ({ name: `set:${name}`, label: capitalized(name), given })),
    ...Object.entries(dismiss).map(([place, given]) => ({
      name: `dismiss:${place}`,
      label: `${place} is set aside`,
      given,
    })),
    ...Object.entries(columns).map(([heading, given]) => ({
      name: `columns:${heading}`,
      label: `The column "${heading}" holds`,
      given,
    })),
    ...(kind ? [{ name: "kind", label: "The kind of document", given: kind }] : []),
  ];
  const open = questions.flatMap((one) => [`set:${one.set?.name}`, `dismiss:${one.dismiss}`]);
  return fields.filter(({ name }) => !open.includes(name));
}

/** Only what the user has changed is sent, so that another's answers stay. An emptied field withdraws its answer. */
function changesIn(form: HTMLFormElement, { answers }: Report): Changes {
  const fields = [...form.querySelectorAll<HTMLInputElement | HTMLSelectElement>("[name]")];
  const of = (group: Group) =>
    Object.fromEntries(
      fields
        .filter(({ name }) => name.startsWith(`${group}:`))
        .map(({ name, value }) => [name.slice(group.length + 1), value.trim()] as const)
        .filter(([key, value]) => value !== (answers[group]?.[key] ?? "")),
    );
  const [heading, meaning, kind] = ["heading", "meaning", "kind"].map((name) =>
    fields.find((one) => one.name === name)?.value.trim(),
  );
  const added = heading && meaning ? { [heading]: meaning } : {};
  return {
    set: of("set"),
    dismiss: of("dismiss"),
    columns: { ...of("columns"), ...added },
    kind: kind === (answers.kind ?? "") ? undefined : kind,
  };
}

export function Questions({ subject, report, onSaved }: { subject: Subject; report: Report; onSaved(): void }) {
  const form = useRef<HTMLFormElement>(null);
  const [fault, setFault] = useState<Fault>();
  const [isSaving, setSaving] = useState(false);
  useEffect(() => form.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus(), [fault]);
  const { questions, answers, unasked, sha256 } = report;
  const settled = settledIn(report);
  const mayExplain = ["review", "input-error"].includes(report.verdict) || report.refusal === "no-table";
  const asksKind = report.refusal === "not-an-exposure-report" && !answers.kind;
  if (questions.length + settled.length === 0 && !mayExplain && !asksKind) return null;

  const save = async (event: Event) => {
    event.preventDefault();
    if (isSaving) return;
    const changes = changesIn(event.currentTarget as HTMLFormElement, report);
    if (
      Object.keys({ ...changes.set, ...changes.dismiss, ...changes.columns }).length === 0 &&
      changes.kind === undefined
    )
      return setFault(new Fault("There is nothing new to save. Give or change an answer first.", 400));
    setFault(undefined);
    setSaving(true);
    await call("/api/answers", "POST", { path: subject.path, sha256, ...changes }).then(onSaved, setFault);
    setSaving(false);
  };
  return (
    <Section id="questions" title={questions.length > 0 ? "Open questions" : "Answers"}>
      <form ref={form} onSubmit={save}>
        {questions.map((question) => (
          <Question
            key={question.dismiss ?? question.ask}
            subject={subject}
            question={question}
            report={report}
            fault={fault}
          />
        ))}
        {unasked > 0 && <p class="foot">{count(unasked, "more question")} will follow once these are answered.</p>}
        {mayExplain && <Heading isOpen={report.verdict === "refused"} />}
        {asksKind && (
          <div class="question">
            <Field name="kind" label="Is it a report on exposure after all?" isQuestion fault={fault} />
          </div>
        )}
        {settled.length > 0 && (
          <div class="question">
            <h3 class="ask">{answers.by ? `Answered by ${answers.by}` : "Answered so far"}</h3>
            {settled.map((field) => (
              <Field key={field.name} {...field} fault={fault} />
            ))}
            <p class="remark">To withdraw an answer, empty its field and save.</p>
          </div>
        )}
        {fault && !fault.field && <Notice>{fault.message}</Notice>}
        {(mayExplain || asksKind || settled.length > 0 || questions.some(({ set, dismiss }) => set || dismiss)) && (
          <div class="actions">
            <button type="submit" class="primary" aria-disabled={isSaving}>
              Save and audit again
            </button>
            <span class="remark">Answers fill only what the file leaves open, and hold for this version of it.</span>
          </div>
        )}
      </form>
    </Section>
  );
}
