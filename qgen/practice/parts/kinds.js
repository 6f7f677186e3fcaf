// The kinds of part, as in qgen/parts. TypeScript's checker lists whatever a kind lacks.

/**
 * @typedef {"number" | "choice" | "order" | "text"} PartKind
 *
 * @typedef {object} KindRules
 * @property {(part: any, typed: string, mark: string, earlier: Earlier) => object} mark
 *   The result of an answer that is not blank. It may throw `Unreadable`.
 * @property {(form: HTMLFormElement, attempt: Attempt, index: number) => HTMLElement} view
 *   Fills the part's form, and gives what to focus.
 * @property {string} whenBlank What to say if nothing was given.
 * @property {(feedback: string) => string} whenUnreadable What to say, given the grader's words.
 * @property {boolean} showsReading Whether feedback repeats the answer as it was read.
 */

/** @type {Record<PartKind, KindRules>} */
const KINDS = { number: NUMBER_KIND, choice: CHOICE_KIND, order: ORDER_KIND, text: TEXT_KIND };
