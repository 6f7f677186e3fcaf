// A part that is answered by picking one option.

/** @type {KindRules} */
const CHOICE_KIND = {
  mark: markChoice,
  view: (form, attempt, index) => markedPart(form, attempt, index, choiceField),
  whenBlank: "Choose first",
  whenUnreadable: (feedback) => feedback,
  showsReading: false,
};

function markChoice(part, typed, mark, earlier) {
  const index = readChoice(typed, part, mark);
  const { text, value, correct, mistake, remark } = part.options[index];
  const reading = `${LETTERS[index]}. ${text}`;
  let follows = earlier.leadToOption(part, index);
  if (value !== undefined) {
    const near = Math.max(part.tolerance, RULES.THREE_FIGURES);
    follows = earlier.values(part).some((each) => within(value, each, near));
    earlier.add(part, value, correct);
  }
  if (correct) return asCorrect(part, reading);
  if (follows) return asCarried(part, reading);
  const mistakes = mistake ? [mistake] : [];
  if (mistake && value !== undefined) {
    const alike = diagnose(part, { value, numeral: value }, []);
    mistakes.push(...alike.filter((each) => mistakeId(each) !== mistakeId(mistake)));
  }
  const feedback = remark || explain(mistakes);
  return { verdict: "wrong", marks: 0 - part.penalty, reading, mistakes, feedback };
}

function choiceField(part, id) {
  const radios = part.options.map((_, index) =>
    element("input", { type: "radio", name: id, value: LETTERS[index] }),
  );
  const rows = part.options.map((option, index) =>
    element(
      "label.option",
      {},
      radios[index],
      element("b", {}, LETTERS[index]),
      typeset("span", option.textHtml),
    ),
  );
  const chosen = () => radios.find((radio) => radio.checked);
  function missed() {
    const wrong = chosen();
    wrong.parentElement.classList.add("ruled-out");
    Object.assign(wrong, { checked: false, disabled: true });
    radios.find((radio) => !radio.disabled).focus({ preventScroll: true });
  }
  const box = element("div.options", { role: "radiogroup", "aria-labelledby": id }, ...rows);
  return { box, first: radios[0], typed: () => chosen()?.value ?? "", missed };
}
