// Read a typed quantity. The reader knows the unit asked, and nothing of the key.

// Every fair way to take the answer, the likeliest first.
function readQuantity(typed, unitName, mark = ".") {
  const asked = RULES.units[unitName];
  let text = tidy(typed).replace(new RegExp(RULES.TAIL, "i"), "");
  text = after(atStart(RULES.LEAD, text), text);
  text = inWhole(RULES.BRACKETED, text)?.[1].trim() ?? text;
  if (!asked.name) text = replaced(RULES.TIMES, "", text);
  const sign = atStart(RULES.LEADING_SIGN, text);
  if (sign[1] && sign[3]) refuseNumber();
  text = after(sign, text);
  const isLength = sameList(asked.dimension, RULES.units.m.dimension);
  const both = isLength && inWhole(RULES.FEET_AND_INCHES, text);
  const numeral = readNumeral(both ? both[2] : text, mark);
  const rest = sign[2] + numeral.rest.trim();
  if (new RegExp(RULES.MORE_NUMBERS, "i").test(rest.replace(/^1\//, ""))) refuseNumber();
  return numeral.values.flatMap((each) => {
    const value = (sign[0].includes("-") ? -1 : 1) * (each + (both ? 12 * Number(both[1]) : 0));
    checkSize(value);
    const units = rest ? [readUnit(rest, asked)] : unsaidUnits(value, numeral.isFraction, asked);
    const note = each === numeral.values[0] ? numeral.note : "";
    return units.map(([size, label]) => readingOf(value, size, label, asked, note));
  });
}

function checkSize(value) {
  if (value !== 0 && !(Math.abs(value) > 1e-100 && Math.abs(value) < 1e100)) refuseNumber();
}

// The unit of a bare number. Asked in 10⁶ mm⁴, both 2.2 and 2.2e6 are fair answers.
function unsaidUnits(value, isFraction, asked) {
  const units = [[asked.size, asked.label]];
  if (asked.name === "%" && isFraction) units.unshift([1, ""]);
  const scaled = inWhole(RULES.TEN_IN_UNIT, asked.name);
  if (scaled && value) {
    const unscaled = RULES.units[scaled[2]];
    const fromModerate = Math.log10(Math.abs(value)) - 1.25;
    const inFull = Math.abs(fromModerate - Number(scaled[1])) < Math.abs(fromModerate);
    units.splice(inFull ? 0 : 1, 0, [unscaled.size, unscaled.label]);
  }
  return units;
}

function readingOf(numeral, size, label, asked, note) {
  const value = numeral * (size / asked.size);
  checkSize(value);
  let shown = quantityText(numeral, label, 7);
  const onlyScaled = asked.label.startsWith("×") && asked.label.endsWith(` ${label}`);
  if (!onlyScaled && !isClose(size, asked.size))
    shown += ` = ${quantityText(value, asked.label, 5)}`;
  return { value, shown, numeral, note };
}

function quantityText(value, label, figures) {
  const digits = numberText(value * (1 + 1e-12), figures);
  if (label.startsWith("$")) return `$${digits}${label.slice(1)}`;
  return ["", "°"].includes(label) ? digits + label : `${digits} ${label}`;
}
