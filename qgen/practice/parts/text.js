// A part that is answered in words.

/** @type {KindRules} */
const TEXT_KIND = {
  mark: markText,
  view: recallCard,
  whenBlank: "Write an answer first",
  whenUnreadable: (feedback) => feedback,
  showsReading: false,
};

function markText(part, typed) {
  const feedback = RULES.FREE_TEXT;
  return { verdict: "unreadable", reading: stripped(typed), feedback, needsTeacher: true };
}

// No program can mark words, so the student recalls the answer, turns the card, and judges.
function recallCard(form, attempt, index) {
  const part = attempt.question.parts[index];
  const placeholder = "Say it to yourself, or write it here";
  const notes = element("textarea", { rows: 2, placeholder, "aria-labelledby": `prompt-${index}` });
  const actions = element("div.actions", {}, button("Show answer", turn, "primary"));

  function turn() {
    const points = part.rubricHtml.map((each) => typeset("li", each));
    const rubric = points.length > 0 && element("ul", {}, ...points);
    const lead = rubric && element("p.note", {}, "A full answer:");
    const back = panel("neutral", "Model answer", typeset("p", part.keyHtml), lead, rubric);
    const rating = (words, credit) =>
      button(words, () => {
        actions.replaceWith(element("p.note", {}, `You said: ${words}.`));
        attempt.finishPart(credit, credit * part.marks, back);
      });
    back.tabIndex = -1;
    notes.readOnly = true;
    notes.hidden = !notes.value;
    actions.before(back);
    actions.replaceChildren(rating("I had it", 1), rating("Partly", 0.5), rating("Not yet", 0));
    bringUp(back, actions);
  }

  form.append(notes, actions);
  return notes;
}
