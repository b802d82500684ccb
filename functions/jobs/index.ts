// What the page uses of the jobs and the store.
export { type RecheckResult, recheckHere } from "../local/recheck.ts";
export { Threads } from "../local/threads.ts";
export { readAnswers, type SavedAnswers, type StoredAnswers, saveAnswers } from "../store/answers.ts";
export { historyOf, type PastAudit, reportsOf } from "../store/history.ts";
export { recheckIds, recheckOf } from "../store/rechecks.ts";
export { refreshPortfolio } from "./portfolio.ts";
export type { Job, Services } from "./services.ts";
export { type JobResult, settle } from "./settle.ts";
export { policyFaultOf, type Standing, standingOf, standingsIn } from "./views.ts";
