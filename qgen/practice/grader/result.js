// What the grader says of one answer. A diagnosis is { mistakes, certainty, equals }.

const NO_DIAGNOSIS = { mistakes: [], certainty: null, equals: 0 };

// For each mistake that is spoken of: what the student did, and the advice.
function sentencesOf({ mistakes, certainty, equals }) {
  const leads = certainty === "likely" ? ["You probably", "Or you"] : ["Perhaps you", "Or perhaps you"];
  return mistakes.slice(0, Math.min(equals, RULES.MOST_EXPLAINED)).map(({ causes }, index) => [
    `${leads[index ? 1 : 0]} ${causes.map((cause) => cause.symptom).join(", and ")}.`,
    causes.map((cause) => `${cause.question} ${cause.correction}`).join(" "),
  ]);
}

function explain(diagnosis) {
  const told = sentencesOf(diagnosis).flat();
  const several = diagnosis.certainty === "likely" && diagnosis.equals > 1;
  return (several ? [RULES.SEVERAL_FIT, ...told] : told).join(" ");
}

const asCorrect = ({ marks }, reading) => ({ verdict: "correct", marks, reading });
const asCarried = ({ marks }, reading) => ({
  verdict: "carried",
  marks,
  reading,
  feedback: RULES.CARRIED,
});

function asWrong(marks, reading, diagnosis, feedback) {
  const { mistakes, certainty, equals } = diagnosis;
  const likely = mistakes.slice(0, certainty === "likely" ? equals : 0).map(mistakeId);
  const sentences = sentencesOf(diagnosis);
  return { verdict: "wrong", marks, reading, mistakes, feedback, certainty, likely, sentences };
}
