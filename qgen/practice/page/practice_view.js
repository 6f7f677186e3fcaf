// The practice tab: its filters, and one question after another.

class PracticeView {
  constructor(log) {
    this.log = log;
    this.turn = 0;
    this.question = null;
    this.offerFilters();
    for (const select of [byId("topic"), byId("level")]) {
      select.onchange = () => {
        this.offerFilters();
        this.ask(this.pick(), false);
      };
    }
  }

  start() {
    return this.ask(this.pick(), false);
  }

  // A topic is "", "concept ID" or "trap ID".
  inTopic() {
    const [kind, id] = byId("topic").value.split(/ (.*)/);
    return QUESTIONS.templates.filter(
      (each) => !kind || (kind === "trap" ? each.traps.includes(id) : each.concept === id),
    );
  }

  offerFilters(topic = byId("topic").value) {
    const topics = [["", "All topics"], ...CONCEPTS.map((id) => [`concept ${id}`, topicName(id)])];
    if (topic.startsWith("trap ")) topics.push([topic, "One mistake"]);
    offer(byId("topic"), topics);
    byId("topic").value = topic;
    const levels = Object.keys(NEW_WEIGHT).filter((level) =>
      this.inTopic().some((each) => each.difficulty === level),
    );
    offer(byId("level"), [["", "Any"], ...levels.map((level) => [level, capitalised(level)])]);
  }

  practise(topic) {
    this.offerFilters(topic);
    return this.ask(this.pick());
  }

  pick() {
    const level = byId("level").value;
    const templates = this.inTopic().filter((each) => !level || each.difficulty === level);
    return pickTemplate(templates, this.log, this.question?.template);
  }

  async ask(template, takeFocus = true) {
    const turn = ++this.turn;
    const variants = await variantsOf(template);
    if (turn !== this.turn) return; // the student has since asked for another
    this.show(pickVariant(variants, this.log, this.question?.code), template, takeFocus);
  }

  show(question, template, takeFocus) {
    const onward = { next: () => this.ask(this.pick()), again: () => this.ask(template) };
    const attempt = new PracticeAttempt(question, this.log, onward);
    this.question = question;
    attempt.showIn(byId("question"));
    letWideScroll();
    if (takeFocus) bringUp(attempt.heading, document.body, "start");
  }
}
