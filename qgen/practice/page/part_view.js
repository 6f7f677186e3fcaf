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
  return { box: form, first: KINDS[part.kind].view(form, attempt, index) };
}

// The view of a part that the grader marks. `makeField` gives its `box`, `first` (to focus),
// `typed()` and `missed()`.
function markedPart(form, attempt, index, makeField) {
  const part = attempt.question.parts[index];
  const field = makeField(part, `prompt-${index}`, attempt.log);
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
      attempt.noteMistakes(result.likely);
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
