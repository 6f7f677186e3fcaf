// Slips that any number can show, whatever its template: of units, and of a power of ten.

const within = (value, target, tolerance) =>
  Math.abs(value - target) <= Math.abs(target) * (tolerance + RULES.ROUND_OFF);

const isSlip = (cause) => [RULES.unitSlip.id, RULES.powerOfTen.id].includes(cause.id);

// What could turn `target` into `value`. `left` names the unconverted givens that would.
function slipsBetween(value, target, window, factors, left) {
  const fits = ([factor]) =>
    target && [target * factor, target / factor].some((each) => within(value, each, window));
  const fitting = factors.find(fits);
  const found = [];
  if (fitting || left.length) {
    let symptom = RULES.unitSlip.symptom + (fitting ? `, by a factor of ${fitting[1]}` : "");
    if (left.length) symptom += `, as by leaving ${left.join(" or ")}`;
    found.push({ ...RULES.unitSlip, symptom });
  }
  if (value * target > 0 && !fitting) {
    const power = Math.round(Math.log10(value / target));
    const tens = Math.abs(power);
    if (tens && tens <= RULES.MOST_POWERS && within(value, target * 10 ** power, window)) {
      const size = tens < 4 ? 10 ** tens : `10${superscript(tens)}`;
      found.push({ ...RULES.powerOfTen, symptom: `slipped by a factor of ${size}` });
    }
  }
  return found;
}
