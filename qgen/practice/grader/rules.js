// The patterns, wording and units of qgen/answers, which writes them into the page.
// Each other file here follows the Python module of its name.

const RULES = JSON.parse(document.getElementById("rules").textContent);
const LETTERS = RULES.LETTERS;
const MEANINGS = new Map(Object.entries(RULES.meanings));

// Why an answer cannot be read, in words for the student.
class Unreadable extends Error {}

const atStart = (pattern, text) => new RegExp(`^(?:${pattern})`, "i").exec(text);
const inWhole = (pattern, text) => new RegExp(`^(?:${pattern})$`, "i").exec(text);
const replaced = (pattern, instead, text) => text.replace(new RegExp(pattern, "gi"), instead);
const after = (found, text) => text.slice(found[0].length);

const sameList = (a, b) => a.length === b.length && a.every((each, index) => each === b[index]);
const isClose = (a, b) => a === b || Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b));
const lettered = (order) => order.map((index) => LETTERS[index]).join(", ");

function unlessUnreadable(read, otherwise) {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable) return otherwise(error.message);
    throw error;
  }
}
