// The questions tab of a SCORM package: one set of questions in order, then its score.

const SCORING =
  "A hint or a second try halves a part's marks. You can leave at any time, and carry on later.";

// Each step is kept, so leaving loses no work and gives back no try.
class HomeworkAttempt extends Attempt {
  constructor(question, view) {
    super(question, view.log);
    this.view = view;
    this.homework = view.homework;
    this.marks = this.homework.pool.marks;
    const { open } = this.homework.state;
    if (open)
      Object.assign(this, {
        at: open.at,
        done: open.done,
        answers: open.answers,
        tries: open.tries,
      });
    this.card.append(...this.done.map((_, index) => this.finishedPart(index)));
  }

  finishedPart(index) {
    const part = this.question.parts[index];
    const typed = this.answers[index] && element("p", {}, `You answered ${this.answers[index]}`);
    const marks = marksOutOf(this.done[index].credit * part.marks, part.marks);
    const outcome = panel(
      "neutral",
      this.counts(part) ? marks : "Not scored",
      typed,
      keyLine(part),
    );
    return element("div.part.closed", {}, partPrompt(this.question, index), outcome);
  }

  counts(part) {
    return !this.homework.paper.unscored.includes(part.kind);
  }

  openPart() {
    const first = super.openPart();
    if (!this.counts(this.question.parts[this.done.length])) {
      this.card.lastChild.querySelector(".prompt small").textContent = "not scored";
    }
    return first;
  }

  get earned() {
    const { parts } = this.question;
    const marks = (part) => (this.counts(part) ? part.marks : 0);
    return this.done.reduce((sum, { credit }, index) => sum + credit * marks(parts[index]), 0);
  }

  noteTries() {
    const { at, earned, done, tries } = this;
    this.homework.keepOpen({
      at,
      earned,
      done,
      tries,
      answers: this.answers.slice(0, done.length),
    });
  }

  finishPart(credit, marks, outcome) {
    super.finishPart(credit, marks, outcome);
    if (this.done.length < this.question.parts.length) this.noteTries();
    else this.homework.finishQuestion(this.earned);
    this.view.showStanding();
  }

  get tally() {
    return marksOutOf(this.earned, this.marks);
  }

  get choices() {
    const last = this.homework.state.place === this.homework.pools.length - 1;
    return [[last ? "See my score" : "Next question", () => this.view.showNext(true)]];
  }
}

class HomeworkView {
  constructor(log, course) {
    this.log = log;
    this.homework = new Homework(JSON.parse(byId("homework").textContent), course);
    this.place = 0; // of the question on show
  }

  start() {
    this.homework.save();
    return this.showNext(false);
  }

  // Other questions would show this set's solutions, so no topic can be chosen.
  practise() {}

  async showNext(takeFocus) {
    const { pool, state } = this.homework;
    this.place = state.place;
    const heading = pool ? await this.showQuestion(pool) : this.showScore();
    this.showStanding();
    letWideScroll();
    if (takeFocus) bringUp(heading, document.body, "start");
  }

  async showQuestion(pool) {
    const variants = await variantsOf(QUESTIONS.templates.find(({ id }) => id === pool.template));
    const question = variants.find((each) => each.code === this.homework.code);
    const attempt = new HomeworkAttempt(question, this);
    attempt.showIn(byId("question"));
    return attempt.heading;
  }

  showScore() {
    const { homework } = this;
    const heading = element("h2", { tabIndex: -1 }, "Your score");
    const again = button("Try a new set", () => {
      homework.startAgain();
      this.showNext(true);
    });
    const best = `Your best score counts: ${homework.best} %. A new set cannot lower it.`;
    const card = element(
      "div.card",
      {},
      heading,
      element("p.result", {}, `${homework.score} %`),
      element("p", {}, `${marksOutOf(homework.earned, homework.outOf)}. ${best}`),
      element("div.actions", {}, again),
    );
    byId("question").replaceChildren(card);
    return heading;
  }

  showStanding() {
    const { pools, state, earned, outOf } = this.homework;
    byId("standing").hidden = this.place >= pools.length;
    const fill = element("span");
    fill.style.width = `${(100 * state.place) / pools.length}%`;
    const where = element("b", {}, `Question ${this.place + 1} of ${pools.length}`);
    byId("standing").replaceChildren(
      element("p", {}, where, element("span", {}, marksOutOf(earned, outOf))),
      element("div.bar", {}, fill),
      element("p.note", { dir: "auto" }, pools[this.place]?.section),
      element("p.note", {}, this.place === 0 && SCORING),
    );
  }
}
