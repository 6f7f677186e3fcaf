// One part of a question: its prompt, the answer, hints, and up to two tries.

// `attempt` is told of each wrong try and of the end. Gives the part's box, and what to focus.
function partView(attempt, index) {
  const { question } = attempt;
  const prompt = partPrompt(question, index);
  const form = element("form.part", { onsubmit: (event) => event.preventDefault() }, prompt);
  return { box: form, first: KINDS[question.parts[index].kind].view(form, attempt, index) };
}

function partPrompt({ parts }, index) {
  const part = parts[index];
  const penalty = part.penalty ? `; −${numberText(part.penalty, 2)} if wrong` : "";
  return element(
    "p.prompt",
    { id: `prompt-${index}` },
    parts.length > 1 && element("b", {}, `(${LETTERS[index].toLowerCase()}) `),
    typeset("span", part.promptHtml),
    " ",
    element("small", {}, counted(part.marks, "mark") + penalty),
  );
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
  // Of two options, a second try is no test. A resumed attempt already has its tries.
  const left = part.options.length === 2 ? 1 : 2;
  const tries = (attempt.tries[index] ??= { left, credit: 1, first: null, hints: 0 });

  function showHints() {
    const due = part.hintsHtml.slice(hints.children.length, tries.hints);
    hints.append(...due.map((each) => typeset("li", each)));
    hint.textContent = "Next hint";
    if (tries.hints >= part.hintsHtml.length) hint.remove();
  }

  function giveHint() {
    Object.assign(tries, { credit: 0.5, hints: tries.hints + 1 });
    attempt.noteTries();
    showHints();
    bringUp(hint.isConnected ? hint : check, actions);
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
    if (result.verdict === "wrong" && result.reading !== tries.first) {
      // The same answer sent twice is one try.
      Object.assign(tries, { left: tries.left - 1, credit: 0.5, first: result.reading });
      attempt.noteMistakes(result.likely);
      if (tries.left) attempt.noteTries();
    }
    outcome.replaceChildren(feedbackPanel(part, result, tries.left));
    if (["correct", "carried"].includes(result.verdict)) return close(tries.credit, result.marks);
    if (!tries.left) return close(0, result.marks);
    if (result.verdict === "wrong") field.missed();
    outcome.scrollIntoView({ block: "nearest" });
  });
  if (tries.hints) showHints();
  if (tries.first !== null)
    outcome.append(panel("neutral", `${tries.first} was not right. One try is left`));
  form.append(field.box, outcome, hints, actions);
  return field.first;
}
