// One part of a question: its prompt, the answer, hints, and up to two tries.

// `attempt` is told of each wrong try and of the end. Gives the part's box, and what to focus.
function partView(attempt, index) {
  const { parts } = attempt.question;
  const part = parts[index];
  const prompt = element(
    "p.prompt",
    { id: `prompt-${index}` },
    parts.length > 1 && element("b", {}, `(${LETTERS[index].toLowerCase()}) `),
    typeset("span", part.promptHtml),
    " ",
    element("small", {}, counted(part.marks, "mark")),
  );
  const form = element("form.part", { onsubmit: (event) => event.preventDefault() }, prompt);
  const fill = part.kind === "text" ? recallCard : markedPart;
  return { box: form, first: fill(form, attempt, index) };
}

function markedPart(form, attempt, index) {
  const part = attempt.question.parts[index];
  const field = answerField(part, `prompt-${index}`, attempt.log);
  const hints = element("ol.hints", { "aria-live": "polite" });
  const outcome = element("div.outcome", { role: "status" });
  const hint = part.hintsHtml.length > 0 && button("Hint", giveHint);
  const check = element("button.primary", { type: "submit" }, "Check");
  const actions = element("div.actions", {}, check, hint, button("Show answer", giveUp, "quiet"));
  let triesLeft = part.options.length === 2 ? 1 : 2; // of two options, a second try is no test
  let credit = 1;
  let firstTry = null;

  function giveHint() {
    credit = 0.5;
    hints.append(typeset("li", part.hintsHtml[hints.children.length]));
    const spent = hints.children.length === part.hintsHtml.length;
    hint.textContent = "Next hint";
    if (spent) hint.remove();
    bringUp(spent ? check : hint, actions);
  }

  function giveUp() {
    outcome.replaceChildren(element("div.panel.neutral", {}, keyLine(part)));
    attempt.answers[index] = "";
    close(0, 0);
  }

  function close(earned, marks) {
    actions.remove();
    for (const control of form.elements) control.disabled = true;
    form.classList.add("closed");
    form.querySelectorAll(".option").forEach((row, place) => {
      row.classList.toggle("is-key", part.options[place].correct);
    });
    attempt.finishPart(earned, marks, outcome);
  }

  form.addEventListener("submit", () => {
    attempt.answers[index] = field.typed();
    const result = grade(attempt.question, attempt.answers, attempt.log.decimalMark)[index];
    if (result.verdict === "wrong" && result.reading !== firstTry) {
      // The same answer sent twice is one try.
      [triesLeft, credit, firstTry] = [triesLeft - 1, 0.5, result.reading];
      attempt.noteMistakes(result.mistakes);
    }
    outcome.replaceChildren(feedbackPanel(part, result, triesLeft));
    if (["correct", "carried"].includes(result.verdict)) return close(credit, result.marks);
    if (!triesLeft) return close(0, result.marks);
    if (result.verdict === "wrong") field.missed();
    outcome.scrollIntoView({ block: "nearest" });
  });
  form.append(field.box, outcome, hints, actions);
  return field.first;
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
