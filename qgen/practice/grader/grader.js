// Mark a question's parts in order, carrying wrong answers forward.

function grade(question, answers, mark = ".") {
  const earlier = new Earlier(question);
  return question.parts.map((part, index) => ({
    ...{ name: part.name, marks: 0, reading: "", mistakes: [], feedback: "", needsTeacher: false },
    ...{ certainty: null, likely: [], sentences: [] },
    ...markPart(part, answers[index] ?? "", mark, earlier),
  }));
}

function markPart(part, typed, mark, earlier) {
  if (isBlank(typed)) return { verdict: "blank" };
  return unlessUnreadable(
    () => KINDS[part.kind].mark(part, typed, mark, earlier),
    (feedback) => ({ verdict: "unreadable", feedback }),
  );
}
