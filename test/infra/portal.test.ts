import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createApp } from "../../functions/web/app.ts";
import { inProject } from "../support/files.ts";
import { policyOf, sheetOf } from "../support/world.ts";
import { browserPath, downloaded, fileOf, inspect, shows, useBrowser } from "../web/browser.ts";
import { joined, startPortal, synthesized } from "../web/deployed.ts";
import { pageSample } from "../web/served.ts";

let stack: Awaited<ReturnType<typeof synthesized>>;
let portal: Awaited<ReturnType<typeof startPortal>>;
const tokens = {};

/** lab-ab's name begins with lab-a's. All that is lab-ab's has "secret" in it. */
const FILES = {
  "lab-a/own.csv": sheetOf(8, "Own"),
  "lab-ab/secret.csv": sheetOf(8, "Secret"),
  "secret.csv": sheetOf(8, "Secret"),
};

beforeAll(async () => {
  stack = await synthesized({ portal: "true", labs: "lab-a,lab-ab" });
  portal = await startPortal(stack);
  for (const [path, text] of Object.entries(FILES)) await portal.world.store.put(`uploads/${path}`, text);
  await portal.world.drain();
  await portal.world.store.put("config/policy.json", policyOf("fcc-2021"));
  await portal.world.drain();
  for (const group of ["lab-a", "lab-ab", "reviewers"]) tokens[group] = await portal.issuer.tokenOf([group]);
}, 300_000);
afterAll(() => portal.close());

describe("the template", () => {
  test("gains nothing without the portal, and with it replaces nothing", async () => {
    const { template } = await synthesized({ labs: "lab-a,lab-ab" });
    expect(JSON.stringify(template)).not.toMatch(/Portal|Cognito|CloudFront|Cors/);
    expect(Object.keys(stack.template.Resources)).toEqual(expect.arrayContaining(Object.keys(template.Resources)));
  });

  test("admits only those who were invited, by the code flow, into a group for each lab", () => {
    expect(stack.all("Cognito::UserPool")).toMatchObject([
      { AdminCreateUserConfig: { AllowAdminCreateUserOnly: true }, MfaConfiguration: "ON", DeletionPolicy: "Retain" },
    ]);
    expect(
      stack
        .all("Cognito::UserPoolGroup")
        .map(({ GroupName }) => GroupName)
        .sort(),
    ).toEqual(["lab-a", "lab-ab", "reviewers"]);
    const [{ AllowedOAuthFlows, CallbackURLs }] = stack.all("Cognito::UserPoolClient");
    expect(AllowedOAuthFlows).toEqual(["code"]);
    expect(CallbackURLs.map((url) => joined(url, (part) => /Distribution/.exec(part)))).toEqual([
      "https://Distribution/",
    ]);
  });

  test("reaches the page's bucket and the function through CloudFront alone, and caches no answer", () => {
    const [{ DistributionConfig }] = stack.all("CloudFront::Distribution");
    expect(DistributionConfig.Origins.map(({ OriginAccessControlId }) => !!OriginAccessControlId)).toEqual([
      true,
      true,
    ]);
    // The id of the managed policy CachingDisabled.
    expect(DistributionConfig.CacheBehaviors).toMatchObject([
      { PathPattern: "/api/*", CachePolicyId: "4135ea2d-6df8-44a3-9df3-4b5a84be39ad" },
    ]);
    expect(stack.all("Lambda::Url")).toMatchObject([{ AuthType: "AWS_IAM" }]);
    expect(stack.all("S3::Bucket").map((bucket) => bucket.PublicAccessBlockConfiguration.BlockPublicPolicy)).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("lets the function write uploads, answers and its own views, and nothing else", () => {
    const writable = stack
      .all("IAM::Policy")
      .filter(({ id }) => id.includes("PortalApi"))
      .flatMap(({ PolicyDocument }) => PolicyDocument.Statement)
      .filter(({ Action }) => [Action].flat().some((action) => !/^(logs:|s3:(GetObject|ListBucket)$)/.test(action)))
      .flatMap(({ Resource }) =>
        [Resource].flat().map((arn) => joined(arn, (part) => /Uploads|Results|Page/.exec(part))),
      );
    expect(writable.sort()).toEqual(["Results/system/views/*", "Uploads/answers/*", "Uploads/uploads/*"]);
  });
});

describe("the function", () => {
  const ROUTES = [
    ...new Set(
      createApp({ services: {} })
        .routes.filter(({ path }) => /^\/api\/\w/.test(path))
        .map(({ method, path }) => `${method} ${path}`),
    ),
  ];
  const auditOf = async (path) => (await portal.ask(tokens.reviewers, `/api/file?path=${path}`)).json.auditId;

  test("answers no route without a good token", async () => {
    const { tokenOf, wronglySigned } = portal.issuer;
    const [header, , signature] = tokens["lab-a"].split(".");
    const claims = tokens.reviewers.split(".")[1];
    const bad = {
      none: undefined,
      "no token at all": "x.y.z",
      "another issuer": await tokenOf(["reviewers"], { iss: `${portal.issuer.url}/other` }),
      "another client": await tokenOf(["reviewers"], { aud: "other" }),
      expired: await tokenOf(["reviewers"], { exp: Math.floor(Date.now() / 1000) - 5 }),
      "no expiry": await tokenOf(["reviewers"], { exp: undefined }),
      "an access token": await tokenOf(["reviewers"], { token_use: "access" }),
      "another key": await wronglySigned(["reviewers"]),
      "other claims": `${header}.${claims}.${signature}`,
      unsigned: `${Buffer.from('{"alg":"none","kid":"first"}').toString("base64url")}.${claims}.`,
    };
    const inNoLab = await tokenOf(undefined);
    expect(ROUTES.length).toBeGreaterThan(15);
    for (const route of ROUTES) {
      for (const [name, token] of Object.entries(bad))
        expect([route, name, (await portal.ask(token, route)).status]).toEqual([route, name, 401]);
      expect((await portal.ask(inNoLab, route)).status).toBe(403);
    }
  });

  test("shows a lab nothing of another's in any list", async () => {
    const [{ id }] = (await portal.ask(tokens["lab-a"], "/api/rechecks")).json.items;
    for (const route of ["/api/files", "/api/portfolio", `/api/recheck?id=${id}`]) {
      expect((await portal.ask(tokens.reviewers, route)).text).toMatch(/lab-ab\/secret/);
      const { text } = await portal.ask(tokens["lab-a"], route);
      expect(text).toMatch(/lab-a\/own\.csv/);
      expect(text).not.toMatch(/secret|lab-ab|"workbook"|"counts"/i);
    }
    const sentenceFor = async (group) => (await portal.ask(tokens[group], "/api/rechecks")).json.items[0].sentence;
    expect([await sentenceFor("lab-a"), await sentenceFor("reviewers")]).toEqual([
      expect.stringMatching(/^1 product no longer passes/),
      expect.stringMatching(/^3 products no longer pass/),
    ]);
    expect((await portal.ask(tokens["lab-a"], "/api/portfolio?q=secret")).json).toMatchObject({ total: 0, tally: {} });
    for (const of of ["portfolio", `recheck&id=${id}`]) {
      expect((await portal.ask(tokens["lab-a"], `/api/download?of=${of}`)).status).toBe(403);
      expect((await portal.ask(tokens.reviewers, `/api/download?of=${of}`)).status).toBe(200);
    }
    const both = await portal.issuer.tokenOf(["lab-a", "lab-ab"]);
    expect((await portal.ask(both, "/api/files")).json.items.map(({ path }) => path).sort()).toEqual([
      "lab-a/own.csv",
      "lab-ab/secret.csv",
    ]);
  });

  test("lets a lab reach no path of another's, whatever the spelling", async () => {
    const audit = await auditOf("lab-ab/secret.csv");
    const { sha256 } = (await portal.ask(tokens["lab-ab"], `/api/report?path=lab-ab/secret.csv&audit=${audit}`)).json;
    const spellings = [
      ...["lab-ab/secret.csv", "secret.csv", "lab-a", "lab-a/", "", "/lab-ab/secret.csv", "LAB-A/own.csv"],
      ...[
        "lab-a/../lab-ab/secret.csv",
        "lab-a/./../secret.csv",
        "lab-a//../lab-ab/secret.csv",
        "lab-a/..\\lab-ab\\secret.csv",
      ],
      ...[
        "lab-a%2F..%2Flab-ab%2Fsecret.csv",
        "lab-a/%2e%2e/lab-ab/secret.csv",
        "lab-a%252F..%252Fsecret.csv",
        "lab-a/../../config/policy.json",
      ],
    ];
    const withPath = ROUTES.filter((route) => !/\/(session|files|portfolio|rechecks?)$/.test(route));
    const before = [await portal.world.keys("uploads/"), await portal.world.keys("answers/")];
    for (const route of withPath) {
      for (const spelling of spellings) {
        const path = decodeURIComponent(spelling);
        const body = route.startsWith("POST")
          ? { path, paths: [path], size: 1, sha256, set: { gain: "0dBi" } }
          : undefined;
        const query = `path=${spelling}&audit=${audit}&format=json&kind=notes&page=1`;
        const { status, text } = await portal.ask(tokens["lab-a"], `${route}?${query}`, body);
        expect(`${route} ${spelling} ${status} ${text}`).toMatch(
          / (400 .*no file's name|403 .*outside your lab)[^{]*$/,
        );
      }
    }
    for (const route of ["report?", "download?format=json&"]) {
      const climbing = `/api/${route}path=lab-a/own.csv&audit=../../lab-ab/secret.csv/${audit}`;
      expect((await portal.ask(tokens["lab-a"], climbing)).status).toBe(400);
      // What the function remembers for one lab is not found by the audit's id.
      expect((await portal.ask(tokens["lab-a"], `/api/${route}path=lab-a/own.csv&audit=${audit}`)).status).toBe(404);
    }
    expect([await portal.world.keys("uploads/"), await portal.world.keys("answers/")]).toEqual(before);
  });

  test("draws a page of a PDF from its bundle", async () => {
    const path = "lab-ab/gateway.pdf";
    await portal.world.store.put(`uploads/${path}`, { path: inProject("events/sheets/gateway.pdf") });
    await portal.world.drain();
    const address = `${portal.url}api/page?path=${path}&audit=${await auditOf(path)}&page=2`;
    const response = await fetch(address, { headers: { "x-rfaudit-token": tokens["lab-ab"] } });
    expect(Buffer.from(await response.arrayBuffer()).toString("latin1", 0, 4)).toBe("\x89PNG");
  });

  test("signs a form for one key within the size limit, and a link for a minute", async () => {
    const ask = (path, size) => portal.ask(tokens["lab-a"], "POST /api/uploads", { path, size });
    const { fields } = (await ask("lab-a/new é.csv", 10)).json;
    const { conditions, expiration } = JSON.parse(Buffer.from(fields.Policy, "base64"));
    expect(conditions.filter(Array.isArray)).toEqual([["content-length-range", 0, 256 * 2 ** 20]]);
    expect(conditions).toEqual(
      expect.arrayContaining([{ key: "uploads/lab-a/new é.csv" }, { bucket: "rfaudit-uploads" }]),
    );
    expect(Date.parse(expiration) - Date.now()).toBeLessThanOrEqual(900_000);
    expect((await ask("lab-a/large.csv", 256 * 2 ** 20 + 1)).status).toBe(413);
    expect((await ask(`lab-a/\${filename}`, 10)).status).toBe(400);

    const { url } = (await portal.ask(tokens["lab-a"], "/api/download?path=lab-a/own.csv&format=html")).json;
    expect(new URL(url).pathname).toBe("/rfaudit-results/reports/lab-a/own.csv.audit.html");
    expect(Object.fromEntries(new URL(url).searchParams)).toMatchObject({
      "X-Amz-Expires": "60",
      "response-content-disposition": expect.stringMatching(/^attachment; filename="own\.csv\.audit\.html"/),
    });
  });
});

describe.runIf(browserPath)("in Chromium", () => {
  const open = useBrowser();
  const audited = (prefix) =>
    expect
      .poll(() => portal.world.keys(prefix), { timeout: 60_000 })
      .toHaveLength(1)
      .then(() => portal.world.drain());

  test("a lab signs in, hands in a file, settles it, fetches a report and signs out", async () => {
    const { issuer, world } = portal;
    // A token that is about to expire is renewed at once.
    Object.assign(issuer, { user: ["engineer@lab-a.example", ["lab-a"]], expiresIn: 30 });
    const page = await open(`${portal.url}#/portfolio`);
    await page.getByRole("button", { name: "Sign in" }).waitFor();
    await inspect(page, "sign-in");
    await page.getByRole("button", { name: "Sign in" }).click();
    await shows(page.locator("body"), /engineer@lab-a\.example · lab-a .* Own lab-a\/own\.csv/);
    expect(page.url()).toBe(`${portal.url}#/portfolio`);
    expect(issuer.grants.slice(0, 2)).toMatchObject([
      { code_verifier: expect.any(String) },
      { grant_type: "refresh_token" },
    ]);
    issuer.expiresIn = 3600;

    // Lambda throttles a request when the account's concurrency is used up.
    await page.route("**/api/uploads", (route) => route.fulfill({ status: 429 }), { times: 1 });
    await page.getByRole("link", { name: "Files" }).click();
    await page.locator("input[type=file]").setInputFiles(fileOf("tracker.csv", pageSample("tracker.csv")));
    const row = page.getByRole("row").filter({ hasText: "lab-a/tracker.csv" });
    await shows(row, "Auditing");
    await inspect(page, "signed-in");
    await audited("uploads/lab-a/tracker");
    await shows(row, "Review");
    await row.getByRole("link").click();
    await page
      .getByRole("region", { name: "Open questions" })
      .getByRole("button", { name: "tracker!" })
      .first()
      .click();
    await shows(page.getByRole("region", { name: "The cells around" }), "Pallet tracker LoRa");
    await page.getByLabel("How close does the antenna come to the body?").fill("20 cm");
    await page.getByRole("button", { name: "Save" }).click();
    await shows(page.locator(".verdict"), "Auditing");
    await inspect(page, "waiting");
    await audited("answers/");
    await shows(page.locator("main"), /Pass, provided that .* All 2 rows pass.* Answered by engineer@lab-a\.example/);
    const { bytes } = await downloaded(page, page.getByRole("link", { name: "Workbook" }));
    expect(bytes).toEqual(await world.bytes("reports/lab-a/tracker.csv.audit.xlsx"));

    await page.getByRole("button", { name: "Sign out" }).click();
    issuer.user = ["new@example.com", undefined];
    await page.getByRole("button", { name: "Sign in" }).click();
    await shows(page.getByRole("alert"), "new@example.com belongs to no lab");
    await inspect(page, "no-lab");
  });
});
