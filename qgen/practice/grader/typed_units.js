// The unit after a typed number. What is asked decides a word's meaning: kn is kN.

const hasNoDimension = (unit) => unit.dimension.every((power) => !power);

// Every way to take one item from each list.
const product = (lists) =>
  lists.reduce((ways, list) => ways.flatMap((way) => list.map((each) => [...way, each])), [[]]);

function readUnit(typed, asked) {
  let text = RULES.phrases.reduce((now, [from, to]) => replaced(from, to, now), typed).trim();
  const choices = [];
  while (text) {
    const found = atStart(RULES.FACTOR, text);
    if (!found || choices.length === RULES.MOST_FACTORS) throw new Unreadable(asked.whatIsAsked);
    choices.push(unitSenses(found[2], found[1] === "/" ? -1 : 1, Number(found[3] ?? 1), asked));
    text = after(found, text);
  }
  for (const senses of product(choices)) {
    const factors = senses.flat();
    const size = factors.length && sizeIfFit(factors, asked);
    if (size) return [size, unitLabel(factors)];
  }
  throw new Unreadable(asked.whatIsAsked);
}

function unitSenses(word, sign, power, asked) {
  const names = unitNames(word, asked);
  if (names.length) return names.map((name) => [[name, sign * power]]);
  const senses = [];
  for (let cut = 1; cut < word.length; cut++) {
    const halves = [word.slice(0, cut), word.slice(cut)].map((half) => unitNames(half, asked));
    for (const [first, second] of product(halves)) {
      senses.push([
        [first, sign],
        [second, sign * power],
      ]);
    }
  }
  // The page has no Pint, but knows the units that its own questions ask in.
  if (Object.hasOwn(RULES.units, word)) senses.push([[word, sign * power]]);
  return senses;
}

function unitNames(word, asked) {
  if (Object.hasOwn(RULES.exact, word)) return [RULES.exact[word]];
  const lower = word.toLowerCase();
  const singular = word.length > 2 ? lower.replace(/s$/, "") : lower;
  const names = MEANINGS.get(lower) ?? MEANINGS.get(singular) ?? [];
  if (["degC", "degF"].includes(asked.name) && names.includes("deg")) return [asked.name];
  return lower === "k" && asked.name.includes("kip") ? ["kip"] : names;
}

function sizeIfFit(factors, asked) {
  let size = 1;
  let dimension = asked.dimension.map(() => 0);
  for (const [name, power] of factors) {
    const each = RULES.units[name];
    if (hasNoDimension(each) && !suits(name, asked)) return 0;
    size *= each.size ** power;
    dimension = dimension.map((sum, index) => sum + each.dimension[index] * power);
  }
  return sameList(dimension, asked.dimension) ? size : 0;
}

function suits(name, asked) {
  if (name === "%") return hasNoDimension(asked) && !RULES.angles.includes(asked.name);
  if (name === "rad") return asked.name !== "%";
  return RULES.angles.includes(name) && /deg\b|rad/.test(asked.name);
}

function unitLabel(factors) {
  let label = "";
  for (const [name, power] of factors) {
    label += power < 0 ? "/" : label ? "·" : "";
    label += RULES.units[name].label + (Math.abs(power) === 1 ? "" : superscript(Math.abs(power)));
  }
  return label;
}
