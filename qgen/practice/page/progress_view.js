// The progress tab: scores by topic, recurring misconceptions, and the settings.

const LAST_OF_A_TOPIC = 10;
const LAST_FOR_MISTAKES = 100;

// `practise` opens the practice tab on a topic.
function showProgress(log, practise) {
  log.load();
  const answers = log.answers.filter((each) => CONCEPTS.includes(each.concept));
  const streak = answers.length - 1 - answers.findLastIndex((each) => each.score < 1);
  const totals = [
    ["Questions", answers.length],
    ["Right unaided", answers.filter((each) => each.score === 1).length],
    ["In a row", streak],
  ];
  byId("totals").replaceChildren(
    ...totals.map(([name, count]) =>
      element("div.card", {}, element("dt", {}, name), element("dd", {}, String(count))),
    ),
  );
  byId("concepts").replaceChildren(...CONCEPTS.map((each) => conceptRow(each, answers, practise)));
  const rows = log
    .misconceptions(LAST_FOR_MISTAKES)
    .flatMap((each) => mistakeRow(...each, practise));
  const none = element(
    "li.note",
    {},
    "None yet. When a wrong answer shows a known mistake, it is listed here.",
  );
  byId("misconceptions").replaceChildren(...(rows.length ? rows : [none]));
  byId("decimal-mark").value = log.decimalMark;
  byId("decimal-mark").onchange = (event) => log.setDecimalMark(event.target.value);
  offerErasing(log, () => showProgress(log, practise));
}

function practiseButton(name, act) {
  const made = button("Practise", act);
  made.setAttribute("aria-label", `Practise: ${name}`);
  return made;
}

function conceptRow(concept, answers, practise) {
  const own = answers.filter((each) => each.concept === concept);
  const last = own.slice(-LAST_OF_A_TOPIC);
  const percent = Math.round(
    (100 * last.reduce((sum, each) => sum + each.score, 0)) / (last.length || 1),
  );
  const fill = element(percent >= 80 ? "span.good" : "span");
  fill.style.width = `${percent}%`;
  const words = own.length ? `${percent} % · ${counted(own.length, "question")}` : "Not started";
  const name = topicName(concept);
  const about = [
    element("b", {}, name),
    element("div.bar", {}, fill),
    element("span.note", {}, words),
  ];
  return element(
    "li",
    {},
    element("div", {}, ...about),
    practiseButton(name, () => practise(`concept ${concept}`)),
  );
}

// No row for a misconception from another page, whose wording this one lacks.
function mistakeRow(id, times, practise) {
  const cause = [...QUESTIONS.misconceptions, RULES.unitSlip, RULES.powerOfTen].find((each) => each.id === id);
  if (!cause) return [];
  const about = element(
    "div",
    {},
    element("b", {}, capitalised(cause.symptom)),
    element(
      times > 1 ? "span.chip.recurring" : "span.chip",
      {},
      times > 1 ? `${times} times` : "Once",
    ),
    element("p.note", {}, cause.correction),
  );
  const hasTrap = QUESTIONS.templates.some((each) => each.traps.includes(id));
  return element(
    "li",
    {},
    about,
    hasTrap && practiseButton(cause.symptom, () => practise(`trap ${id}`)),
  );
}

// Asked in the page itself, since a course site's frame may block a dialog.
function offerErasing(log, refresh) {
  const box = byId("erasing");
  function settle(erase) {
    if (erase) log.erase();
    refresh();
    box.firstChild.focus();
  }
  function askFirst() {
    box.replaceChildren(
      button("Keep it", () => settle(false)),
      button("Yes, erase it all", () => settle(true), "danger"),
    );
    box.firstChild.focus();
  }
  box.replaceChildren(button("Erase my progress", askFirst));
}
