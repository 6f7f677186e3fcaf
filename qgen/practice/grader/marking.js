// Mark a question's parts in order, carrying wrong answers forward.

function grade(question, answers, mark = ".") {
  const earlier = new Earlier(question);
  return question.parts.map((part, index) => ({
    ...{ name: part.name, marks: 0, reading: "", mistakes: [], feedback: "", needsTeacher: false },
    ...markPart(part, answers[index] ?? "", mark, earlier),
  }));
}

function markPart(part, typed, mark, earlier) {
  if (isBlank(typed)) return { verdict: "blank" };
  if (part.kind === "text") {
    const feedback = RULES.FREE_TEXT;
    return { verdict: "unreadable", reading: stripped(typed), feedback, needsTeacher: true };
  }
  const marker = { number: markNumber, choice: markChoice, order: markOrder }[part.kind];
  return unlessUnreadable(
    () => marker(part, typed, mark, earlier),
    (feedback) => ({ verdict: "unreadable", feedback }),
  );
}

const asCorrect = ({ marks }, reading) => ({ verdict: "correct", marks, reading });
const asCarried = ({ marks }, reading) => ({
  verdict: "carried",
  marks,
  reading,
  feedback: RULES.CARRIED,
});

function markNumber(part, typed, mark, earlier) {
  const readings = readQuantity(typed, part.unit, mark);
  const hitting = (targets) =>
    readings.find(({ value }) => targets.some((each) => within(value, each, part.tolerance)));
  const right = hitting([part.value]);
  if (right) {
    earlier.add(part, right.value, true);
    return asCorrect(part, right.shown);
  }
  const carried = earlier.values(part);
  const following = hitting(carried);
  const isNamed = (each) =>
    diagnose(part, each, carried).some((mistake) => mistakeId(mistake) !== RULES.unitSlip.id);
  const reading = following ?? readings.find(isNamed) ?? readings[0];
  earlier.add(part, reading.value, false);
  if (following) return asCarried(part, reading.shown);
  const mistakes = diagnose(part, reading, carried);
  let advice = within(-reading.value, part.value, part.tolerance) ? RULES.SIGN : RULES.NONE_FITS;
  if (reading.value < 0 && part.value > 0) advice = RULES.MAGNITUDE;
  const feedback = `${reading.note} ${explain(mistakes) || advice}`.trim();
  return { verdict: "wrong", reading: reading.shown, mistakes, feedback };
}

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

function markOrder(part, typed, mark, earlier) {
  const order = readOrder(typed, part.options.length);
  const reading = lettered(order);
  if (sameList(order, part.order)) return asCorrect(part, reading);
  if (earlier.leadToOrder(part, order)) return asCarried(part, reading);
  const mistakes = part.mistakes.filter((each) => sameList(each.order, order));
  return { verdict: "wrong", reading, mistakes, feedback: explain(mistakes) };
}
