import { open, readFile, stat } from "node:fs/promises";
import type { Readable } from "node:stream";
import {
  AbortMultipartUploadCommand,
  CompleteMultipartUploadCommand,
  CreateMultipartUploadCommand,
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
  S3Client,
  type S3ServiceException,
  UploadPartCommand,
} from "@aws-sdk/client-s3";
import pMap from "p-map";
import { decodeKey, INPUTS } from "./keys.ts";
import { type Body, type Condition, isFile, type PutOptions, type Store, type Stored } from "./store.ts";
import { TIMEOUTS } from "./timeouts.ts";

export interface Buckets {
  /** Holds uploads/, answers/ and config/. */
  uploads: string;
  /** Holds all else, so that no write of ours can start an audit. */
  results: string;
}

const PART_BYTES = 8 * 1024 * 1024;
const PARTS_AT_ONCE = 2;
const CONTENT_TYPES: Record<string, string> = {
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  xlsm: "application/vnd.ms-excel.sheet.macroEnabled.12",
  docx: "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
  pdf: "application/pdf",
  html: "text/html; charset=utf-8",
  json: "application/json",
};

const statusOf = (error: unknown) => (error as S3ServiceException).$metadata?.httpStatusCode;
const isMissing = (error: unknown) => statusOf(error) === 404 && (error as Error).name !== "NoSuchBucket";
const ifMissing = (error: unknown) => (isMissing(error) ? undefined : Promise.reject(error));
const versionOf = (etag = "") => etag.replaceAll('"', "");
const storedAs = (
  key: string,
  found: { ETag?: string; LastModified?: Date; Metadata?: Record<string, string> },
  size = 0,
): Stored => ({
  key,
  version: versionOf(found.ETag),
  size,
  modifiedAt: (found.LastModified ?? new Date(0)).toISOString(),
  ticket: found.Metadata?.ticket,
});

/** A local endpoint has no name for each bucket. */
export const s3Client = (requestHandler = TIMEOUTS): S3Client =>
  new S3Client({
    forcePathStyle: !!(process.env.AWS_ENDPOINT_URL_S3 ?? process.env.AWS_ENDPOINT_URL),
    maxAttempts: 5,
    requestHandler,
  });

export class S3Store implements Store {
  readonly #client: S3Client;
  readonly #buckets: Buckets;

  constructor(client: S3Client, buckets: Buckets) {
    this.#client = client;
    this.#buckets = buckets;
  }

  objectOf(key: string): { Bucket: string; Key: string } {
    return {
      Bucket: INPUTS.some((prefix) => key.startsWith(prefix)) ? this.#buckets.uploads : this.#buckets.results,
      Key: key,
    };
  }

  locate(key: string): string {
    return `s3://${this.objectOf(key).Bucket}/${key}`;
  }

  async head(key: string): Promise<Stored | undefined> {
    const found = await this.#client.send(new HeadObjectCommand(this.objectOf(key))).catch(ifMissing);
    return found && storedAs(key, found, found.ContentLength);
  }

  async open(key: string, from = 0): ReturnType<Store["open"]> {
    const Range = from > 0 ? `bytes=${from}-` : undefined;
    const found = await this.#client.send(new GetObjectCommand({ ...this.objectOf(key), Range })).catch(ifMissing);
    return found && { ...storedAs(key, found, from + (found.ContentLength ?? 0)), stream: found.Body as Readable };
  }

  async put(
    key: string,
    body: Body,
    condition?: Condition,
    { ticket, onProgress }: PutOptions = {},
  ): Promise<string | false> {
    const object = {
      ...this.objectOf(key),
      ContentType: CONTENT_TYPES[key.replace(/^.*\./s, "")],
      Metadata: ticket ? { ticket } : undefined,
    };
    const guard =
      condition === undefined ? {} : condition === null ? { IfNoneMatch: "*" } : { IfMatch: `"${condition}"` };
    try {
      const size = isFile(body) ? (await stat(body.path)).size : 0;
      if (isFile(body) && size > PART_BYTES) return await this.#putParts(object, guard, body.path, size, onProgress);
      const Body = isFile(body) ? await readFile(body.path) : typeof body === "string" ? Buffer.from(body) : body;
      const command = new PutObjectCommand({ ...object, ...guard, Body, ContentLength: Body.length });
      return versionOf((await this.#client.send(command)).ETag);
    } catch (error) {
      if (condition === undefined) throw error;
      if (statusOf(error) === 412 || (condition !== null && isMissing(error))) return false;
      // 409: another write to the key was under way. It may yet have failed, so only a look can tell.
      if (statusOf(error) === 409 && ((await this.head(key))?.version ?? null) !== condition) return false;
      throw error;
    }
  }

  /** A few parts are in memory at a time, each whole so that it can be sent again. */
  async #putParts(
    object: { Bucket: string; Key: string },
    guard: object,
    path: string,
    size: number,
    onProgress?: (fraction: number) => void,
  ): Promise<string> {
    const { UploadId } = await this.#client.send(
      new CreateMultipartUploadCommand({ ...object, ChecksumAlgorithm: "CRC32" }),
    );
    const upload = { Bucket: object.Bucket, Key: object.Key, UploadId };
    const file = await open(path);
    const spare: Buffer[] = [];
    let sent = 0;
    const sendPart = async (_: unknown, i: number) => {
      const buffer = spare.pop() ?? Buffer.allocUnsafe(PART_BYTES);
      const { bytesRead } = await file.read(buffer, 0, PART_BYTES, i * PART_BYTES);
      const { ETag, ChecksumCRC32 } = await this.#client.send(
        new UploadPartCommand({
          ...upload,
          PartNumber: i + 1,
          ChecksumAlgorithm: "CRC32",
          Body: buffer.subarray(0, bytesRead),
        }),
      );
      spare.push(buffer);
      sent += bytesRead;
      onProgress?.(sent / size);
      return { PartNumber: i + 1, ETag, ChecksumCRC32 };
    };
    try {
      const Parts = await pMap(Array.from({ length: Math.ceil(size / PART_BYTES) }), sendPart, {
        concurrency: PARTS_AT_ONCE,
      });
      const command = new CompleteMultipartUploadCommand({ ...upload, ...guard, MultipartUpload: { Parts } });
      return versionOf((await this.#client.send(command)).ETag);
    } catch (error) {
      // The bucket's lifecycle rule removes the parts if this fails too.
      await this.#client.send(new AbortMultipartUploadCommand(upload)).catch(() => {});
      throw error;
    } finally {
      await file.close();
    }
  }

  async delete(key: string): Promise<void> {
    await this.#client.send(new DeleteObjectCommand(this.objectOf(key)));
  }

  async *list(prefix: string): AsyncIterable<Stored> {
    let token: string | undefined;
    do {
      // XML can't carry every character that a key may hold.
      const page = await this.#client.send(
        new ListObjectsV2Command({
          Bucket: this.objectOf(prefix).Bucket,
          Prefix: prefix,
          ContinuationToken: token,
          EncodingType: "url",
        }),
      );
      for (const { Key = "", ...found } of page.Contents ?? [])
        yield storedAs(page.EncodingType === "url" ? decodeKey(Key) : Key, found, found.Size);
      token = page.NextContinuationToken;
    } while (token);
  }
}
