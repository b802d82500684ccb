// What a user does, in Chromium, against `rfaudit serve`.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test } from "vitest";
import { isMistake } from "../../core/audit/questions.ts";
import { folderWith, sample } from "../support/files.ts";
import { browserPath, downloaded, fileOf, inspect, shows, useBrowser } from "./browser.ts";
import { pageSample, served } from "./served.ts";

const HEADINGS = "Product,Radio,Frequency (MHz),Conducted power (dBm),Antenna gain (dBi),Distance (mm),Exposure";
const MARKUP = "<img src=x onerror=document.title=1>";
const policy = (markets) =>
  JSON.stringify({
    formatVersion: 1,
    markets: Object.fromEntries(Object.entries(markets).map(([market, rule]) => [market, [{ rule }]])),
  });

describe.runIf(browserPath)("the page", { timeout: 300_000 }, () => {
  const open = useBrowser();
  let server: Awaited<ReturnType<typeof served>>;
  afterEach(async () => expect(await server.stop()).toEqual({ exit: 0, stderr: "" }));

  async function start(files = {}, hash = "", options = {}) {
    const folder = folderWith(files);
    server = await served(folder);
    const page = await open(server.url + hash, options);
    return {
      page,
      folder,
      row: (text) => page.getByRole("row").filter({ hasText: text }),
      part: (name) => page.getByRole("region", { name }),
      link: (name) => page.getByRole("link", { name, exact: true }),
      button: (name) => page.getByRole("button", { name }),
      verdict: page.locator(".verdict"),
    };
  }

  test("tells a manual from a report, and audits it when the user says that it is one", async () => {
    const { page, row, link, button, verdict } = await start();
    const manual = "# Wren user manual\n\nFrequency: 2450 MHz\n\nOutput power: 1 dBm\n";
    await page.locator("input[type=file]").first().setInputFiles(fileOf("wren.md", manual));
    await shows(row("wren.md"), "Not an exposure report");
    await link("wren.md").click();
    await shows(verdict, "This is a manual or datasheet.");
    expect(await page.locator("main").innerText()).not.toContain("--");
    await inspect(page, "other-kind");
    await page.getByLabel("Is it a report on exposure after all?").selectOption("exposure-report");
    await button("Save and audit again").click();
    await shows(verdict, "Pass");
    await page.getByLabel("The kind of document").fill("");
    await button("Save and audit again").click();
    await shows(verdict, "Not an exposure report");
  });

  test("offers the samples to an empty store, and shows a file's verdict, mistakes, margins and reports", async () => {
    const { page, row, part, link, button, verdict } = await start();
    await inspect(page, "empty");
    for (const [screen, words] of [
      ["Portfolio", "No products yet"],
      ["Re-checks", "No re-check yet"],
    ]) {
      await link(screen).click();
      await shows(page.locator("main"), words);
    }
    await link("Files").click();
    await button("Try the samples").click();
    await shows(row("terminal.csv"), "Pass +0.47 dB Terminal");
    await shows(row("tracker.csv"), "Review");
    await shows(row("headset.csv"), "Evaluation required");
    await inspect(page, "files");

    await link("headset.csv").click();
    await shows(verdict, "Under fcc-d01, 1 row needs evaluation; 4 of 5 pass.");
    await shows(page.locator("main h2"), /^Evaluation required The lab's mistakes Each radio's margin/);
    await shows(part("Each radio's margin"), /Bluetooth −1\.41 dB Evaluation required DECT \+4\.94 dB Pass/);
    const [over, under] = await Promise.all([0, 1].map((i) => page.locator(".plot rect").nth(i).boundingBox()));
    expect(over.x + over.width).toBeCloseTo(under.x, 0);
    expect(over.width / under.width).toBeCloseTo(1.41 / 4.94, 1);

    await part("The lab's mistakes").getByRole("button", { name: "headset!F4" }).press("Enter");
    await shows(page.locator("mark"), /^8\.32$/);
    await shows(part("The cells around"), /Conducted power \(mW\).*2441.*2480.*2440/);
    await inspect(page, "file");
    await page.emulateMedia({ colorScheme: "dark" });
    await inspect(page, "file-dark");

    const [workbook, exhibit, json] = [
      await downloaded(page, link("Workbook")),
      await downloaded(page, link("Exhibit")),
      await downloaded(page, link("JSON")),
    ];
    expect([workbook.name, String(workbook.bytes.subarray(0, 2))]).toEqual(["headset.csv.audit.xlsx", "PK"]);
    expect(String(exhibit.bytes)).toMatch(/^<!doctype html>.*Headset H2/s);
    expect(JSON.parse(json.bytes).verdict).toBe("evaluation-required");

    await page.emulateMedia({ colorScheme: "light" });
    await link("All files").click();
    await link("gateway.pdf").click();
    await part("The lab's mistakes").getByRole("button", { name: "Page 2" }).first().click();
    const picture = await page.getByRole("img", { name: "Page 2, with the place marked" }).boundingBox();
    const mark = await page.locator(".paper .marked").boundingBox();
    const { rows } = JSON.parse((await downloaded(page, link("JSON"))).bytes);
    const { box } = rows.flatMap(({ findings }) => findings).find(isMistake);
    const [left, top] = [(mark.x - picture.x) / picture.width, (mark.y - picture.y) / picture.height];
    expect([left, top, left + mark.width / picture.width, top + mark.height / picture.height]).toEqual(
      box.map((edge) => expect.closeTo(edge, 2)),
    );
    await inspect(page, "pdf");
  });

  test("a Pass says what it rests on, and a doubt of that is a question", async () => {
    const row = (product, cm) => `${product},WLAN,2437,20,2,${cm * 10},body\n`;
    const { page, part, link, button, verdict } = await start({
      "uploads/terminal.csv": sample("terminal.csv"),
      "uploads/worn.csv": `${HEADINGS}\n${row("A", 20)}\nThe unit is worn on a belt.\n`,
      "uploads/range.csv": `${HEADINGS}\n${row(MARKUP, 20)}${row("B", 30)}C,WLAN,2437,40,2,200,body\n`,
    });
    await link("terminal.csv").click();
    await shows(verdict, /^Pass, provided that: the duty of WWAN is at most 25 % \(terminal!F2\) .* All 15 rows pass/);
    await inspect(page, "conditions");

    await link("All files").click();
    await link("range.csv").click();
    await shows(verdict, `What passes does so provided that: people stay 20 cm away (${MARKUP}: range!F2)`);
    await shows(part("Each radio's margin"), "It passes provided that: people stay 30 cm away (range!F3)");
    await inspect(page, "conditions-of-several");

    await link("All files").click();
    await link("worn.csv").click();
    await shows(part("Open questions"), /Does this undo a condition.*20 cm away.*worn on a belt/);
    await inspect(page, "condition-in-doubt");
    await page.getByLabel("If not, the reason to set worn!A4 aside").fill("That is another model");
    await button("Save and audit again").click();
    await shows(verdict, /^Pass, provided that people stay 20 cm away \(worn!F2\)\./);
  });

  test("takes picked and dropped files, keeps their text as text, and says why one has no verdict", async () => {
    const { page, folder, row, part, link, button, verdict } = await start();
    const sheet = (dbm) => `${HEADINGS},Conducted power (mW)\n${MARKUP},${MARKUP},2450,${dbm},0,5,body,1.9\n`;
    const name = `${MARKUP} 100% #1 "é".csv`;
    const input = page.locator("input[type=file][multiple]");
    await input.setInputFiles([
      fileOf(name, sheet(0)),
      fileOf("odd.csv", "Frequency (MHz),Qx,Distance (mm)\n2450,3,5\n"),
      fileOf("~$lock.xlsx", "x"),
      fileOf("report.xlsx", sample("terminal-report.xlsx")),
    ]);
    await shows(row("100% #1"), `${name} Pass`);
    await shows(row("odd.csv"), /No table .* Refused/);
    await shows(row("~$lock.xlsx"), /lock file.* Not uploaded/);
    await shows(row("report.xlsx"), /dB Terminal/);
    await inspect(page, "files-with-faults");

    // The same name again, by a drop. Until its audit, the verdict of the earlier bytes must not show.
    const dataTransfer = await page.evaluateHandle(
      ([text, fileName]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], fileName));
        return transfer;
      },
      [sheet(20), name],
    );
    await page.locator(".drop").dispatchEvent("drop", { dataTransfer });
    expect(await row("100% #1").innerText()).not.toMatch(/Pass/);
    await shows(row("100% #1"), "Evaluation required");
    await link(name).click();
    await part("The lab's mistakes").getByRole("button").first().click();
    await shows(part("The cells around"), MARKUP);
    await shows(part("Each radio's margin"), MARKUP);
    expect([await page.locator("main img").count(), await page.title()]).toEqual([0, `${name} · rfaudit`]);
    expect((await downloaded(page, link("JSON"))).name).toMatch(/100% #1 .é.\.csv\.audit\.json$/);
    await shows(part("Earlier audits"), /Pass .* another version of the file/);
    await part("Earlier audits").getByRole("button").click();
    expect(
      JSON.parse((await downloaded(page, part("Earlier audits").getByRole("link", { name: "JSON" }))).bytes).verdict,
    ).toBe("pass");

    await page.goBack();
    await link("odd.csv").click();
    await shows(verdict, /Refused No table .* Correct the file/);
    await inspect(page, "refused");
    await page.getByLabel("Its heading").fill("Qx");
    await page.getByLabel("What it holds").selectOption("Conducted power, in dBm");
    await button("Save and audit again").click();
    await shows(verdict, /^Pass/);
    expect(await page.getByLabel('The column "Qx" holds').inputValue()).toBe("conducted-power dBm");
    page.once("dialog", (dialog) => dialog.accept());
    await button("Remove").click();
    await shows(page.getByRole("group", { name: "Show only" }), /^All 2 /);
    expect(() => readFileSync(join(folder, "uploads/odd.csv"))).toThrow("ENOENT");
    await page.goBack();
    await shows(page.getByRole("alert"), "There is no such file");
  });

  test("settles a Review by an answer, which can be withdrawn, or by a corrected file", async () => {
    const files = { "uploads/tracker.csv": pageSample("tracker.csv") };
    const { page, folder, part, button, verdict } = await start(files, "#/file?path=tracker.csv");
    await button("1 open question").click();
    const field = page.getByLabel("How close does the antenna come to the body?");
    await field.fill("not far");
    await field.press("Enter");
    await shows(page.getByRole("alert"), /"not far" can't be read/);
    await inspect(page, "question");
    await field.fill("50 mm");
    await field.press("Enter");
    await shows(verdict, /^Pass, provided that people stay 50 mm .* All 2 rows pass .* It rests on 1 answer/);
    await shows(part("Earlier audits"), "Review");
    expect(JSON.parse(readFileSync(join(folder, "answers/tracker.csv.json"), "utf8"))).toMatchObject({
      formatVersion: 1,
      sha256: await page.locator(".hash").innerText(),
      set: { distance: "50 mm" },
    });
    await inspect(page, "answered");
    await page.getByLabel("Distance", { exact: true }).clear();
    await button("Save and audit again").click();
    await shows(verdict, /^Review/);

    // A corrected file, whose first upload breaks off.
    const held = new Promise((resolve) => page.route("**/api/uploads?*", resolve, { times: 1 }));
    await page
      .getByLabel("Hand in a new version")
      .setInputFiles(fileOf("v2.csv", `${HEADINGS}\nTracker,BT,2450,0,0,5,body`));
    await page.getByRole("progressbar", { name: "Upload of tracker.csv" }).waitFor();
    await inspect(page, "uploading");
    await (await held).abort();
    await button("Try again").click();
    await shows(page.locator("tbody"), /^tracker\.csv Pass \+9\.\d+ dB Tracker/);
  });

  test("sets a figure of a document aside, with a reason that stands in the report", async () => {
    const table = [HEADINGS, HEADINGS.replace(/[^,]+/g, "---"), "Tag,BT,2450,0,0,5,body"].map(
      (line) => `| ${line.replaceAll(",", " | ")} |`,
    );
    const text = ["# RF exposure", "", ...table, "", "With the booster it reaches 30 dBm.", ""].join("\n");
    const { page, part, link, button, verdict } = await start({ "uploads/tag.md": text }, "#/file?path=tag.md");
    await part("Open questions").getByRole("button", { name: "In the text" }).click();
    await shows(page.locator("mark"), "With the booster it reaches 30 dBm.");
    await page.getByLabel(/the reason to set .*With the booster.* aside/).fill("The booster is another product.");
    await inspect(page, "set-aside");
    await button("Save and audit again").click();
    await shows(verdict, /^Pass .* It rests on 1 answer/);
    expect(String((await downloaded(page, link("Exhibit"))).bytes)).toContain("The booster is another product.");
  });

  test("lists products by market, the worst first, and what a change of policy moved", async () => {
    const products = Array.from({ length: 60 }, (_, i) => `P${i},BT,2450,${i / 6},0,5,body`);
    const files = {
      "uploads/range.csv": [HEADINGS, ...products].join("\n"),
      "uploads/2027/beacon.csv": `${HEADINGS}\nBeacon,BT,2450,-10,0,5,body`,
      "config/policy.json": policy({ US: "fcc-d01", CA: "ised-rss102-6" }),
    };
    const { page, folder, row, part, link, button } = await start(files, "#/portfolio");
    await shows(page.locator("main"), /Product File US CA P59 range\.csv .* P58 .* 1–50 of 61 products/);
    await shows(row("P59"), /Evaluation required −0\.\d\d dB Evaluation required −5\.\d\d dB/);
    await button("Next").click();
    await shows(page.locator("main"), /P0 .* Beacon 2027\/beacon\.csv Pass .* 51–61 of 61/);
    await page.getByRole("searchbox").fill("p2 RANGE");
    await shows(page.locator("tbody th"), /^P29 P28 .* P20 P2$/);
    await inspect(page, "portfolio");
    await button(/^Evaluation required/).click();
    await shows(page.locator("tbody th"), /^P29$/);
    await button(/^All/).click();
    await link("P2").click();
    await shows(part("Each radio's margin").locator("h3"), /^P2 P29/);
    await inspect(page, "file-of-many");

    writeFileSync(join(folder, "config/policy.json"), policy({ US: "fcc-2021", CA: "ised-rss102-6" }));
    await expect.poll(async () => (await server.get("rechecks")).total, { timeout: 60_000 }).toBe(1);
    await link("Re-checks").click();
    await shows(row("no longer"), /\d+ products no longer pass in US/);
    await inspect(page, "rechecks");
    await row("no longer").getByRole("link").click();
    await shows(part("Products that moved"), /P58 range\.csv US Pass .* fcc-d01 Evaluation required .* fcc-2021/);
    await shows(part("Rows that moved"), /row 60 .* It would pass with power at most/);
    await inspect(page, "recheck");
    expect((await downloaded(page, link("Workbook"))).name).toMatch(/^changes-.*\.xlsx$/);

    await server.stop();
    await link("Files").click();
    await shows(page.getByRole("alert"), "Check that rfaudit serve is still running");
    await inspect(page, "unreachable");
  });
});
