// Which known mistakes give a wrong number, and what to say of them.

const mistakeId = (mistake) => mistake.causes.map((cause) => cause.id).join("+");

const within = (value, target, tolerance) =>
  Math.abs(value - target) <= Math.abs(target) * (tolerance + RULES.ROUND_OFF);

// `carried` is what the part comes to from the student's own wrong answers.
function diagnose(part, { value, numeral }, carried) {
  const fitting = (mistakes) =>
    mistakes
      .filter((each) => within(value, each.value, Math.max(part.tolerance, RULES.THREE_FIGURES)))
      .sort((a, b) => Math.abs(a.value - value) - Math.abs(b.value - value));
  const single = fitting(part.mistakes);
  const slips = fitting(unitSlips(part, part.value));
  let found = [...single, ...slips];
  if (within(numeral, part.value, part.tolerance)) {
    found = [...(slips.length ? slips : [{ causes: [RULES.unitSlip], value }]), ...single];
  }
  found.push(...fitting(part.combined));
  for (const target of part.tolerance && part.value ? carried : []) {
    const scaled = part.mistakes.map((each) => ({
      ...each,
      value: (each.value * target) / part.value,
    }));
    if (!found.length) found = fitting([...scaled, ...unitSlips(part, target)]);
  }
  return found;
}

function unitSlips(part, target) {
  return (target ? part.slips : []).flatMap(([factor, words]) => {
    const symptom = `${RULES.unitSlip.symptom}, by a factor of ${words}`;
    const causes = [{ ...RULES.unitSlip, symptom }];
    return [target * factor, target / factor].map((value) => ({ causes, value }));
  });
}

// The mistakes that are spoken of: pairs only where no one cause fits.
const explained = (mistakes) =>
  mistakes
    .filter((each) => each.causes.length === mistakes[0].causes.length)
    .slice(0, RULES.MOST_EXPLAINED);

function mistakeFeedback({ causes }) {
  const symptom = causes.map((cause) => cause.symptom).join(", and ");
  const advice = causes.map((cause) => `${cause.question} ${cause.correction}`).join(" ");
  return `You probably ${symptom}. ${advice}`;
}

function explain(mistakes) {
  const told = explained(mistakes).map(mistakeFeedback);
  return [...(told.length > 1 ? [RULES.SEVERAL_FIT] : []), ...told].join(" ");
}
