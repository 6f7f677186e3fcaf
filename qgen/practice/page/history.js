// What the student has answered, kept in the browser where it allows that.

const HISTORY_KEY = "qgen-practice";
const HISTORY_FORMAT = 1;
const MOST_KEPT = 5000;

const isAnswer = (each) =>
  ["code", "template", "concept"].every((key) => typeof each?.[key] === "string") &&
  [each.at, each.score].every(Number.isFinite) &&
  each.score >= 0 &&
  each.score <= 1 &&
  Array.isArray(each.mistakes) &&
  each.mistakes.every((id) => typeof id === "string");

class StudentHistory {
  // `warn` is told, in words for the student, when progress cannot be read or kept.
  // `student` is the course's id for them, if any: students may share a computer.
  constructor(warn, student = "") {
    this.key = student ? `${HISTORY_KEY}:${student}` : HISTORY_KEY;
    this.warn = warn;
    this.answers = []; // oldest first: { at, code, template, concept, score, mistakes }
    this.decimalMark = (1.5).toLocaleString().includes(",") ? "," : ".";
    this.stores = true;
    this.load();
  }

  load() {
    this.withStorage(() => {
      const text = localStorage.getItem(this.key);
      if (text !== null) this.take(text);
    });
  }

  take(text) {
    let saved = null;
    try {
      saved = JSON.parse(text);
    } catch {
      // Reported below, with every other kind of damage.
    }
    if (saved?.format > HISTORY_FORMAT) {
      this.stores = false;
      this.warn(
        "A newer practice page saved your progress. It is left as it is, and this visit is not added.",
      );
      return;
    }
    const answers =
      saved?.format === HISTORY_FORMAT && Array.isArray(saved.answers) && saved.answers;
    if (answers) this.answers = answers.filter(isAnswer);
    if ([".", ","].includes(saved?.decimalMark)) this.decimalMark = saved.decimalMark;
    if (!answers || !answers.every(isAnswer)) {
      localStorage.setItem(`${this.key}-damaged`, text);
      this.save();
      this.warn(
        "Your saved progress was damaged. What could be read is kept, and a copy is set aside.",
      );
    }
  }

  save() {
    const { answers, decimalMark } = this;
    const text = JSON.stringify({ format: HISTORY_FORMAT, decimalMark, answers });
    this.withStorage(() => localStorage.setItem(this.key, text));
  }

  withStorage(use) {
    try {
      if (this.stores) use();
    } catch {
      this.stores = false;
      this.warn(
        "This browser will not store your progress, so it lasts only until you close the page.",
      );
    }
  }

  // Read again first, since another tab may have written.
  change(apply) {
    this.load();
    apply();
    this.save();
  }

  // A question is noted again after each try, so that closing the page loses nothing.
  note(answer) {
    this.change(() => {
      const others = this.answers.filter(
        (each) => each.at !== answer.at || each.code !== answer.code,
      );
      this.answers = [...others, answer].slice(-MOST_KEPT);
    });
  }

  setDecimalMark(mark) {
    this.change(() => (this.decimalMark = mark));
  }

  erase() {
    this.change(() => (this.answers = []));
  }

  // [id, in how many questions], the most frequent first, over the last so many questions.
  misconceptions(last) {
    const counts = new Map();
    for (const id of this.answers.slice(-last).flatMap((each) => each.mistakes)) {
      counts.set(id, (counts.get(id) ?? 0) + 1);
    }
    return [...counts].sort((a, b) => b[1] - a[1]);
  }
}
