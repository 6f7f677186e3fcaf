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
  const option = part.options[index];
  const reading = `${LETTERS[index]}. ${option.text}`;
  let follows = earlier.leadToOption(part, index);
  if (option.value !== undefined) {
    const near = Math.max(part.tolerance, RULES.THREE_FIGURES);
    follows = earlier.values(part).some((each) => within(option.value, each, near));
  }
  if (option.correct) {
    earlier.addRight(part);
    return asCorrect(part, reading);
  }
  if (follows && !part.no_follow_through) {
    earlier.addCarried(part, option.value);
    return asCarried(part, reading);
  }
  const diagnosis = diagnoseOption(part, option, earlier);
  earlier.addWrong(part, option.value, diagnosis.mistakes, true);
  const ruledOut = option.mistake ? RULES.DOES_NOT_FOLLOW : "";
  const feedback = option.remark || explain(diagnosis) || ruledOut;
  return asWrong(0 - part.penalty, reading, diagnosis, feedback);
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
