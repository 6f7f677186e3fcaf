// A part that is answered with a number.

/** @type {KindRules} */
const NUMBER_KIND = {
  mark: markNumber,
  view: (form, attempt, index) => markedPart(form, attempt, index, numberField),
  whenBlank: "Type an answer first",
  whenUnreadable: (feedback) => feedback,
  showsReading: true,
};

function markNumber(part, typed, mark, earlier) {
  const readings = readQuantity(typed, part.unit, mark);
  const hitting = (keys) =>
    readings.find(({ value }) => keys.some((key) => accepts(part, key, value)));
  const right = hitting([part.value]);
  if (right) {
    earlier.addRight(part);
    return asCorrect(part, right.shown);
  }
  const carried = earlier.values(part);
  const following = hitting(carried);
  if (following) {
    earlier.addCarried(part, following.value);
    return asCarried(part, following.shown);
  }
  const found = readings.map((reading) => ({ reading, ...diagnose(part, reading, earlier) }));
  const isNamed = (each) => each.certainty === "likely" && !isSlip(each.mistakes[0].causes[0]);
  const { reading, ...diagnosis } = found.find(isNamed) ?? found[0];
  earlier.addWrong(part, reading.value, diagnosis.mistakes);
  const advice = explain(diagnosis) || adviceWithoutMistake(part, reading.value, carried);
  return asWrong(0, reading.shown, diagnosis, `${reading.note} ${advice}`.trim());
}

function numberField(part, id, log) {
  const { label } = RULES.units[part.unit];
  const within = capitalised(`${part.toleranceText}.`);
  const rule = label
    ? `${within} Add a unit only if it is not ${label.replace("× ", "")}.`
    : within;
  const reading = element("p.note.reading", { id: `${id}-reading` }, rule);
  const input = element("input", {
    ...{ type: "text", inputMode: "decimal", autocomplete: "off", autocapitalize: "off" },
    ...{ spellcheck: false, enterKeyHint: "done" },
    ...{ "aria-labelledby": id, "aria-describedby": reading.id },
  });
  input.oninput = () => {
    const read = () => readQuantity(input.value, part.unit, log.decimalMark)[0].shown;
    reading.textContent = unlessUnreadable(
      () => `Read as ${read()}`,
      () => rule,
    );
  };
  // A phone's number pad has no letters, and often no minus sign.
  const keys = button(
    "abc",
    () => {
      const toLetters = input.inputMode === "decimal";
      [input.inputMode, keys.textContent] = toLetters ? ["text", "123"] : ["decimal", "abc"];
      input.focus();
    },
    "keys",
  );
  keys.title = "Switch keyboard";
  const symbol = part.symbolHtml && typeset("span.symbol", `${part.symbolHtml}&nbsp;=`);
  const row = element(
    "div.entry",
    {},
    symbol,
    input,
    label && element("span.unit", {}, label),
    keys,
  );
  const box = element("div", {}, row, reading);
  return { box, first: input, typed: () => input.value, missed: () => input.select() };
}
