/** For every AWS client. Without them, one stalled socket holds a function until it is killed. The client then tries again. */
export const TIMEOUTS = {
  connectionTimeout: 5000,
  /** Of silence, also in the middle of a body. */
  socketTimeout: 15_000,
  /** Until the answer begins. The largest request is a part of 8 MB. */
  requestTimeout: 60_000,
  throwOnRequestTimeout: true,
};

/** A lab's line may be slow, so there only silence is a fault. */
export const TERMINAL_TIMEOUTS = { ...TIMEOUTS, connectionTimeout: 15_000, requestTimeout: 0 };
