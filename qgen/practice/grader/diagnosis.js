// Which known mistakes give a wrong answer, and how sure that is.

const mistakeId = (mistake) => mistake.causes.map((cause) => cause.id).join("+");

// `key` is the part's own, or what it comes to from the student's earlier answers.
function accepts({ tolerance, bound }, key, value) {
  const isUnsafe = bound === (value < key ? "least" : "greatest");
  return within(value, key, isUnsafe ? Math.min(tolerance, RULES.UNSAFE_TOLERANCE) : tolerance);
}

function diagnose(part, { value, numeral }, earlier) {
  const carried = earlier.values(part);
  const targets = part.tolerance && part.value ? [part.value, ...carried] : [part.value];
  const searches = targets.map((target) => new Search(part, value, earlier, target));
  const loose = Math.max(part.tolerance, RULES.TIGHT);
  const possible = [
    ...searches.flatMap((each) => [...each.singles(loose), ...each.slips(loose)]),
    ...searches.flatMap((each) => each.pairs()),
  ];
  if (accepts(part, part.value, numeral)) {
    const slips = searches[0].slips(loose).filter((each) => mistakeId(each) === RULES.unitSlip.id);
    const slip = slips[0] ?? { causes: [RULES.unitSlip], value };
    return { mistakes: eachOnce([slip, ...possible]), certainty: "likely", equals: 1 };
  }
  for (const search of searches) {
    const singles = search.singles(RULES.TIGHT);
    const found = among(singles.length ? singles : search.slips(RULES.TIGHT).slice(0, 1), earlier);
    const mistakes = eachOnce([...found.mistakes, ...possible]);
    if (found.mistakes.length) return { ...found, mistakes };
  }
  return isNearMiss(part, value, carried) ? NO_DIAGNOSIS : asPossible(eachOnce(possible));
}

// The option's own mistake, and any other that gives the same number.
function diagnoseOption(part, { mistake, value }, earlier) {
  const alike = part.mistakes.filter((each) => within(value, each.value, RULES.TIGHT));
  return among([...(mistake ? [mistake] : []), ...alike], earlier);
}

// Of mistakes that all give just this answer, weighed against the student's earlier answers.
function among(fitting, earlier) {
  const allowed = eachOnce(fitting.filter((each) => earlier.allows(each)));
  const undoubted = allowed.filter((each) => each.causes.length === 1 && !earlier.doubts(each));
  const shown = undoubted.filter((each) => earlier.showed(each));
  const likely = shown.length ? shown : undoubted;
  if (!likely.length) return asPossible(allowed);
  return { mistakes: eachOnce([...likely, ...allowed]), certainty: "likely", equals: likely.length };
}

const asPossible = (mistakes) =>
  mistakes.length
    ? { mistakes, certainty: "possible", equals: Math.min(mistakes.length, RULES.MOST_POSSIBLE) }
    : NO_DIAGNOSIS;

function adviceWithoutMistake(part, value, carried) {
  if (isNearMiss(part, value, carried)) {
    const isUnsafe = part.bound === (value < part.value ? "least" : "greatest");
    return isUnsafe && isNearMiss(part, value, []) ? RULES.UNSAFE : RULES.CLOSE;
  }
  if (value < 0 && part.value > 0) return RULES.MAGNITUDE;
  return within(-value, part.value, part.tolerance) ? RULES.SIGN : RULES.NONE_FITS;
}

const isNearMiss = (part, value, carried) =>
  [part.value, ...carried].some((key) => within(value, key, RULES.NEAR_MISS * part.tolerance));

const eachOnce = (mistakes) =>
  mistakes.filter(
    (each, index) => mistakes.findIndex((other) => mistakeId(other) === mistakeId(each)) === index,
  );

// Looks for what turns `target` into the student's value.
class Search {
  constructor(part, value, earlier, target) {
    this.value = value;
    this.target = target;
    this.factors = part.slips;
    this.known = part.mistakes.filter((each) => earlier.allows(each));
    this.combined = part.combined.filter((each) => earlier.allows(each));
    this.unconverted = part.unconverted.filter((each) => earlier.allowsLeaving(each.given));
    if (part.value && target !== part.value) {
      // What came before is already in the target, and must not be counted twice.
      this.known = this.known
        .filter((each) => !earlier.couldShow(each))
        .map((each) => ({ ...each, value: (each.value * target) / part.value }));
      this.combined = [];
      this.unconverted = [];
    }
  }

  fitting(mistakes, window) {
    const gap = (each) => Math.abs(each.value - this.value);
    return mistakes
      .filter((each) => within(this.value, each.value, window))
      .sort((a, b) => gap(a) - gap(b));
  }

  singles(window) {
    return this.fitting(this.known, window);
  }

  // `valueOf` gives what an unconverted given leads to.
  slipsFrom(target, window, valueOf) {
    const left = this.unconverted.filter((each) => within(this.value, valueOf(each), window));
    const givens = left.map((each) => each.given);
    return slipsBetween(this.value, target, window, this.factors, givens);
  }

  slips(window) {
    const causes = this.slipsFrom(this.target, window, (each) => each.value);
    return causes.map((cause) => ({ causes: [cause], value: this.value }));
  }

  // A known mistake with a slip, or two known mistakes.
  pairs() {
    const withSlip = this.known.flatMap((mistake) =>
      this.slipsFrom(mistake.value, RULES.TIGHT, (each) => each.with[mistakeId(mistake)]).map(
        (slip) => ({ causes: [...mistake.causes, slip], value: this.value }),
      ),
    );
    return [...withSlip, ...this.fitting(this.combined, RULES.TIGHT)];
  }
}
