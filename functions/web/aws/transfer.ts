// Files go between the browser and S3 directly, since a function's request and answer hold at most 6 MB.
import { GetObjectCommand, type S3Client } from "@aws-sdk/client-s3";
import { createPresignedPost } from "@aws-sdk/s3-presigned-post";
import { getSignedUrl } from "@aws-sdk/s3-request-presigner";
import { UPLOADS } from "../../store/keys.ts";
import type { S3Store } from "../../store/s3-store.ts";
import { MOST_BYTES } from "../access.ts";
import type { Host } from "../host.ts";

/** The page asks for each just before it uses it. */
const FORM_SECONDS = 900;
const LINK_SECONDS = 60;

export const presigned = (client: S3Client, store: S3Store): Pick<Host, "ticketFor" | "download"> => ({
  ticketFor: (path) =>
    createPresignedPost(client, {
      ...store.objectOf(UPLOADS + path),
      Conditions: [["content-length-range", 0, MOST_BYTES]],
      Expires: FORM_SECONDS,
    }),
  async download(key, ResponseContentDisposition) {
    const command = new GetObjectCommand({ ...store.objectOf(key), ResponseContentDisposition });
    return Response.json({ url: await getSignedUrl(client, command, { expiresIn: LINK_SECONDS }) });
  },
});
