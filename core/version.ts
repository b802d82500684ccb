export const VERSION = "0.1.0";

/** Rises with every change to reading or auditing that can change a result, so that stored audits become stale. */
export const ENGINE_REVISION = 5;
