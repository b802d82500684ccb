// Stands in for CloudFront and Lambda: `node edge.mjs BUNDLE HANDLER PAGE` serves the page's folder, and hands /api/* to
// the function as its URL would. It is JavaScript so that the bundle is loaded by Node alone.
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { getMimeType } from "hono/utils/mime";

const [bundle, handler, page] = process.argv.slice(2);
const [module, name] = handler.split(".");
const invoke = (await import(pathToFileURL(join(bundle, `${module}.mjs`)).href))[name];

async function answer(request) {
  const [, rawPath, rawQueryString] = /^([^?]*)\??(.*)$/s.exec(request.url);
  if (!rawPath.startsWith("/api/")) {
    const file = rawPath === "/" ? "index.html" : rawPath;
    return {
      statusCode: 200,
      headers: { "content-type": getMimeType(file) ?? "" },
      body: await readFile(join(page, file)),
    };
  }
  const body = Buffer.concat(await request.toArray());
  // Behind an origin access control, Lambda refuses a body whose hash the viewer has not sent.
  if (body.length > 0 && request.headers["x-amz-content-sha256"] !== createHash("sha256").update(body).digest("hex"))
    return { statusCode: 403 };
  const result = await invoke({
    ...{ version: "2.0", rawPath, rawQueryString, body: body.toString("base64"), isBase64Encoded: true },
    headers: { ...request.headers, authorization: "AWS4-HMAC-SHA256 of CloudFront" },
    requestContext: { domainName: "function.invalid", http: { method: request.method } },
  });
  return { ...result, body: Buffer.from(result.body, result.isBase64Encoded ? "base64" : "utf8") };
}

const server = createServer(async (request, response) => {
  const { statusCode, headers, body } = await answer(request).catch(() => ({ statusCode: 502 }));
  response.writeHead(statusCode, { ...headers, "content-security-policy": process.env.POLICY }).end(body);
});
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}/`));
