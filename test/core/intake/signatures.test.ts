import { expect, test } from "vitest";
import { audited, codesOf } from "../../support/audit.ts";

const RESULTS = "## Exposure\n\n| Frequency (MHz) | Power (dBm) | Distance (mm) |\n|---|---|---|\n| 2441 | 4 | 5 |\n";

test.each([
  ["Test result certification", "Approved by:", false],
  ["Test result certification", "The other radios:", true],
  ["Test results", "Tested by:", true],
])("a picture under %j, after %j, may hold results: %s", async (heading, line, mayHold) => {
  const report = await audited(`# Report\n\n## ${heading}\n\n${line}\n\n![](a.png)\n\n${RESULTS}`, { name: "a.md" });
  expect(codesOf(report).includes("not-audited")).toBe(mayHold);
});
