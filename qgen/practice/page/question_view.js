// A question from its setting, through its parts in turn, to its worked solution.

const marksOutOf = (marks, outOf) => `${numberText(marks, 4)} of ${counted(outOf, "mark")}`;

class Attempt {
  constructor(question, log) {
    this.question = question;
    this.log = log;
    this.at = Date.now();
    this.answers = [];
    this.done = []; // { credit, marks } of each finished part
    this.tries = []; // { left, credit, first, hints } of each part that the grader marks
    this.causes = new Set();
    this.heading = element("h2", { tabIndex: -1 }, topicName(question.concept));
    const level = element("span.chip", {}, capitalised(question.difficulty));
    const top = element("div.question-top", {}, this.heading, level);
    this.card = element("div.card", {}, top, typeset("div.setting", question.settingHtml));
    this.footer = element("div.actions.last");
  }

  showIn(article) {
    article.dataset.code = this.question.code;
    article.replaceChildren(this.card, this.footer);
    this.openPart();
  }

  openPart() {
    const { box, first } = partView(this, this.done.length);
    this.card.append(box);
    return first;
  }

  // Of several likely mistakes, none is known to be the student's.
  noteMistakes(likely) {
    if (likely.length === 1) this.causes.add(likely[0]);
    this.record();
  }

  finishPart(credit, marks, outcome) {
    this.done.push({ credit, marks });
    this.record();
    const more = this.done.length < this.question.parts.length;
    bringUp(more ? this.openPart() : this.finish(), outcome, "start");
  }

  get outOf() {
    return this.question.parts.reduce((sum, part) => sum + part.marks, 0);
  }

  // From 0 to 1. A part not yet finished counts for nothing.
  get score() {
    const { parts } = this.question;
    const earned = this.done.reduce(
      (sum, { credit }, index) => sum + credit * parts[index].marks,
      0,
    );
    return Number((earned / this.outOf).toFixed(3));
  }

  record() {
    const { code, template, concept } = this.question;
    const { at, score } = this;
    this.log.note({ at, code, template, concept, score, mistakes: [...this.causes] });
  }

  // A hint was taken, or a try was used.
  noteTries() {}

  get tally() {
    return marksOutOf(
      this.done.reduce((sum, each) => sum + each.marks, 0),
      this.outOf,
    );
  }

  // [words, action] for each button at the end, the main one first.
  get choices() {
    return [];
  }

  finish() {
    const { title, code, solutionHtml } = this.question;
    const buttons = this.choices.map(([words, act], index) =>
      button(words, act, index ? "plain" : "primary"),
    );
    const heading = element("h2", { tabIndex: -1 }, solutionHtml ? "Worked solution" : "Done");
    const solution = element(
      "div.card.solution",
      {},
      element("div.question-top", {}, heading, element("span.chip", {}, this.tally)),
      typeset("div", solutionHtml),
      element("p.note.code", {}, `${title} · ${code}`),
    );
    this.footer.replaceWith(solution, element("div.actions.onward", {}, ...buttons));
    return heading;
  }
}

class PracticeAttempt extends Attempt {
  // `onward` has `next()` and `again()`, which bring another question.
  constructor(question, log, onward) {
    super(question, log);
    this.onward = onward;
    this.footer.append(button("Skip this question", onward.next, "quiet"));
  }

  get choices() {
    const choices = [
      ["Next question", this.onward.next],
      ["Another like it", this.onward.again],
    ];
    return this.score < 1 ? choices.reverse() : choices;
  }
}
