// What the student is told after each try.

const panel = (tone, heading, ...details) =>
  element(`div.panel.${tone}`, {}, element("p.heading", {}, heading), ...details);

const keyLine = (part) => typeset("p.key", `The answer is <b>${part.keyHtml}</b>`);

function feedbackPanel(part, result, triesLeft) {
  const said = (words) => words && element("p", {}, words);
  const kind = KINDS[part.kind];
  const read = kind.showsReading && element("p.note", {}, `Read as ${result.reading}`);
  switch (result.verdict) {
    case "blank":
      return panel("neutral", kind.whenBlank);
    case "unreadable": {
      const why = kind.whenUnreadable(result.feedback);
      return panel("neutral", "Could not read that. It costs no try", said(why));
    }
    case "correct":
      return panel("right", "Correct", read);
    case "carried":
      return panel("right", "Right method", read, said(result.feedback), keyLine(part));
    default: {
      const heading = triesLeft ? "Not quite. Try once more" : "Not this time";
      return panel("wrong", heading, read, ...diagnosisOf(result), !triesLeft && keyLine(part));
    }
  }
}

// The grader's feedback, with a paragraph for each mistake where it names some.
function diagnosisOf({ feedback, sentences }) {
  const told = sentences.filter((each) => feedback.includes(each.join(" ")));
  const lead = told.reduce((left, each) => left.replace(each.join(" "), ""), feedback).trim();
  const paragraphs = told.map(([claim, advice]) =>
    element("p", {}, element("b", {}, claim), ` ${advice}`),
  );
  return [lead && element("p", {}, lead), ...paragraphs];
}
