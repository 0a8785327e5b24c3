// The shapes of the API's answers; openapi.yaml describes each field.

/**
 * @typedef {{ recording: string, run: string }} RecordingId
 *
 * @typedef {object} Recording
 * @property {string} recording
 * @property {string} run
 * @property {string | null} subject
 * @property {string | null} label
 * @property {"live" | "stalled" | "finished"} state
 * @property {number} channelCount
 * @property {number | null} rate
 * @property {number} start
 * @property {number} end
 * @property {number} gapCount
 * @property {number} predictions
 * @property {string} startedAt
 * @property {number} silentSeconds
 * @property {string | null} unfamiliar
 *
 * @typedef {{ total: number, recordings: Recording[] }} RecordingList
 * @typedef {{ start: number, duration: number }} Gap
 *
 * @typedef {object} RecordingDetail
 * @property {Recording} summary
 * @property {string[]} channels
 * @property {Gap[]} gaps
 * @property {{ classifier: string, end: number }[]} lanes
 *
 * @typedef {{ channel: number, start: number, end: number, kind: string }} Mark
 *
 * @typedef {object} Samples
 * @property {number} firstSample
 * @property {number} length
 * @property {string} samples
 * @property {Mark[]} marks
 *
 * @typedef {object} Cell
 * @property {number} start
 * @property {number} end
 * @property {string | null} label
 * @property {number | null} score
 * @property {string | null} problem
 * @property {string | null} unfamiliar
 * @property {string | null} trueLabel
 *
 * @typedef {{ onset: number, duration: number, text: string }} EventMark
 * @typedef {{ events: EventMark[], lanes: { classifier: string, cells: Cell[] }[] }} Timeline
 *
 * @typedef {object} Score
 * @property {string} classifier
 * @property {string} model
 * @property {number} windows
 * @property {number} skipped
 * @property {number} labelled
 * @property {number | null} accuracy
 * @property {number | null} balancedAccuracy
 * @property {{ trueLabel: string, label: string, count: number }[]} confusion
 * @property {{ median: number, p99: number } | null} latency
 * @property {"recording" | "subject" | "unknown" | "no"} training
 * @property {{ time: number, accuracy: number }[]} trend
 *
 * @typedef {{ first: string, second: string, share: number, seconds: number }} Agreement
 * @typedef {{ scores: Score[], agreement: Agreement[] }} Comparison
 *
 * @typedef {object} Stage
 * @property {string} id
 * @property {string} name
 * @property {"samples" | "windows" | "features" | "classifiers" | "episodes"} kind
 * @property {string} type
 * @property {string | null} upstream
 * @property {"running" | "idle" | "stalled" | "unhosted"} state
 * @property {number | null} rate
 * @property {number | null} lag
 * @property {number} deadLetters
 *
 * @typedef {object} Model
 * @property {string} id
 * @property {string} name
 * @property {string | null} deployedAs
 * @property {string | null} subject
 * @property {string} deployedAt
 * @property {string[]} classifiers
 * @property {string[]} classes
 * @property {number} trainingRecordings
 * @property {number} trainingSubjects
 *
 * @typedef {{ time: string, stage: string, recording: string | null, reason: string }} DeadLetter
 *
 * @typedef {object} Pipeline
 * @property {{ address: string, reachable: boolean }} kafka
 * @property {boolean} rebuilding
 * @property {Model[]} models
 * @property {Stage[]} stages
 * @property {{ total: number, newest: DeadLetter[] }} deadLetters
 */

export {};
