// Calls to the dashboard's HTTP API.

/** @import * as T from "./types.js" */

const TIMEOUT_MS = 8000;

/** The server answered, but with an error. */
export class ApiError extends Error {
  /** @param {number} status */
  constructor(status) {
    super(`The server answered ${status}`);
    this.status = status;
  }
}

/** The server did not answer. */
export class Unreachable extends Error {}

/**
 * @param {string} path
 * @param {Record<string, string | number>} query
 * @returns {Promise<unknown>}
 */
async function get(path, query = {}) {
  const search = new URLSearchParams(Object.entries(query).map(([k, v]) => [k, String(v)]));
  let response;
  try {
    response = await fetch(`api/${path}?${search}`, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    if (response.ok) return await response.json();
  } catch (cause) {
    throw new Unreachable("The server did not answer", { cause });
  }
  throw new ApiError(response.status);
}

/** @param {T.RecordingId} id */
const named = ({ recording, run }) => ({ recording, run });

/** Where the predictions are as a table. @param {T.RecordingId | null} id null for all recordings */
export const csvAddress = (id) =>
  `api/predictions?${new URLSearchParams({ ...(id && named(id)), format: "csv" })}`;

export const api = {
  pipeline: () => /** @type {Promise<T.Pipeline>} */ (get("pipeline")),

  /** @param {Record<string, string | number>} filters */
  recordings: (filters) => /** @type {Promise<T.RecordingList>} */ (get("recordings", filters)),

  /** @param {T.RecordingId} id */
  recording: (id) => /** @type {Promise<T.RecordingDetail>} */ (get("recording", named(id))),

  /** @param {T.RecordingId} id @param {number} from @param {number} to */
  samples: (id, from, to) =>
    /** @type {Promise<T.Samples>} */ (get("samples", { ...named(id), from, to })),

  /** @param {T.RecordingId} id @param {number} from @param {number} to */
  timeline: (id, from, to) =>
    /** @type {Promise<T.Timeline>} */ (get("timeline", { ...named(id), from, to })),

  /** @param {T.RecordingId | null} id null for all recordings */
  comparison: (id) => /** @type {Promise<T.Comparison>} */ (get("comparison", id ? named(id) : {})),
};
