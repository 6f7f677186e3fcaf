// The number at the start of a typed answer. Patterns only: nothing typed is ever evaluated.

function refuseNumber() {
  throw new Unreadable(RULES.NOT_A_NUMBER);
}

function readNumeral(text, mark) {
  const mixed = atStart(RULES.MIXED, text);
  if (mixed && Number(mixed[2]) < Number(mixed[3])) {
    const values = [Number(mixed[1]) + Number(mixed[2]) / Number(mixed[3])];
    return { values, rest: after(mixed, text), isFraction: true, note: "" };
  }
  const ten = atStart(RULES.TEN_ALONE, text);
  if (ten) return { values: [timesTen(1, ten[1])], rest: after(ten, text), note: "" };
  let [value, rest] = readTerm(text, mark);
  const over = atStart(RULES.OVER, rest);
  if (over) {
    const [divisor, beyond] = readTerm(after(over, rest), mark);
    if (!divisor) refuseNumber();
    return { values: [value / divisor], rest: beyond, isFraction: true, note: "" };
  }
  const written = text.slice(0, text.length - rest.length);
  let values = [value];
  let note = "";
  if (inWhole(RULES.TWO_WAYS, written)) {
    const name = written.includes(",") ? "comma" : "point";
    const role = written.includes(mark) ? "the decimal mark" : "a thousands separator";
    note = mark === "." && name === "point" ? "" : `The ${name} was read as ${role}.`;
    if (mark === "," && name === "point") values.push(Number(written));
  }
  if (values.length > 1 && atStart(RULES.EXPONENT, rest)) [values, note] = [values.reverse(), ""];
  for (let turn = 0; turn < 2; turn++) {
    const exponent = atStart(RULES.EXPONENT, rest);
    if (!exponent) break;
    values = values.map((each) => timesTen(each, exponent[1] ?? exponent[2]));
    rest = after(exponent, rest);
  }
  return { values, rest, note };
}

function timesTen(value, exponent) {
  if (Math.abs(exponent) > 99) refuseNumber();
  return value * 10 ** Number(exponent);
}

function readTerm(text, mark) {
  const found = atStart(RULES.TERM, text);
  const [all, digits, pi, squared, bracketed, bare] = found;
  if (!all) refuseNumber();
  let value = digits ? readDecimal(digits, mark) : 1;
  if (pi) value *= squared ? Math.PI * Math.PI : Math.PI;
  if (bracketed ?? bare) value *= Math.sqrt(readDecimal(bracketed ?? bare, mark));
  return [value, after(found, text)];
}

function readDecimal(digits, mark) {
  const written = digits.replace(/\.$/, "");
  let point = Math.max(...[...".,·"].map((each) => written.lastIndexOf(each)));
  if (point >= 0) {
    const repeated = written.indexOf(written[point]) < point;
    const inThousands = inWhole(RULES.TWO_WAYS, written) && written[point] !== mark;
    if (repeated || inThousands) point = -1;
  }
  const whole = point < 0 ? written : written.slice(0, point);
  const fraction = point < 0 ? "" : written.slice(point + 1);
  const separators = new Set(whole.match(/\D/g)).size;
  const grouped = separators === 1 && inWhole(RULES.GROUPED, whole.replace(/\D/g, "_"));
  if ((separators && !grouped) || !/^(\d*|\d{3}( \d{3})+)$/.test(fraction)) refuseNumber();
  return Number(`0${whole.replace(/\D/g, "")}.${fraction.replaceAll(" ", "")}`);
}
