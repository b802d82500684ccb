// The statements on which a pass rests.
export function Conditions({ lines, remark }: { lines: string[]; remark?: string }) {
  return (
    <>
      {lines.length > 0 && (
        <ul class="conditions">
          {lines.map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      )}
      {remark && <p>{remark}</p>}
    </>
  );
}
