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

function numberField(part, id, log) {
  const { label } = RULES.units[part.unit];
  const within = part.tolerance ? `Within ±${numberText(100 * part.tolerance, 3)} %.` : "Exact.";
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
