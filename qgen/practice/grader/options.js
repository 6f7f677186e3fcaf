// Read which option was chosen, or in what order the items were put.

const WORD = /(?<![\p{L}\p{N}])-(?=[0-9])|[0-9]+(?:\.[0-9]+)?|\p{L}+|[<>≤≥=/+^√%]/gu;

const wordsOf = (text) => folded(text).toLowerCase().match(WORD) ?? [];
const indicesWhere = (list, test) => [...list.keys()].filter((index) => test(list[index]));

function readChoice(typed, part, mark) {
  const count = part.options.length;
  const asPrinted = part.options.findIndex((option, index) => {
    const said = typed.replace(new RegExp(`^${LETTERS[index]}\\. `), "");
    return typed.length > 3 && (said === option.text || (option.correct && said === part.key));
  });
  if (asPrinted >= 0) return asPrinted;
  const text = tidy(typed);
  const lead = inWhole(RULES.LETTER, text);
  const letter = lead ? LETTERS.indexOf(lead[1].toUpperCase()) : count;
  if (letter < count && !lead[2]) return letter;
  const named = optionsNamed(text, part, mark);
  if (named.length === 1) return named[0];
  if (lead && optionsNamed(lead[2], part, mark).includes(letter)) return letter;
  throw new Unreadable(`Type the letter of one option, A to ${LETTERS[count - 1]}.`);
}

function readOrder(typed, count) {
  const letters = [...replaced(RULES.BETWEEN_LETTERS, "", tidy(typed)).toUpperCase()];
  if ([...letters].sort().join("") !== LETTERS.slice(0, count)) {
    throw new Unreadable(`Type each of the letters A to ${LETTERS[count - 1]} once, in order.`);
  }
  return letters.map((letter) => LETTERS.indexOf(letter));
}

// The options that the text may name, by the strictest test that any passes.
function optionsNamed(text, part, mark) {
  const texts = part.options.map((option) => option.text);
  const said = wordsOf(text);
  const worded = texts.map(wordsOf);
  if (!said.length) return [];
  const starts = (words) =>
    (sameList(words.slice(0, said.length), said) && said.join("").length > 1) ||
    sameList(words.slice(0, 2), ["line", ...said]);
  const asOrder = () => lettered(readOrder(text, Math.min(worded[0].length, LETTERS.length)));
  const tests = [() => indicesWhere(texts, (each) => folded(each) === text)];
  if (part.value !== undefined) {
    tests.push(() =>
      optionsByValue(
        text,
        part,
        part.options.map((each) => each.value),
        mark,
      ),
    );
  } else {
    tests.push(
      () => indicesWhere(worded, (words) => sameList(words, said)),
      () => indicesWhere(texts, (each) => each === unlessUnreadable(asOrder, () => null)),
      () => optionsByValue(text, part, texts.map(pureNumber), mark),
      () => indicesWhere(worded, starts),
    );
  }
  return tests.reduce((found, test) => (found.length ? found : test()), []);
}

function pureNumber(text) {
  if (!inWhole(RULES.PURE_NUMBER, folded(text))) return undefined;
  return unlessUnreadable(
    () => readQuantity(text, "")[0].value,
    () => undefined,
  );
}

function optionsByValue(text, part, values, mark) {
  for (const { value } of unlessUnreadable(
    () => readQuantity(text, part.unit, mark),
    () => [],
  )) {
    const gap = (each) => Math.abs(value - each);
    const isNear = (each) => gap(each) <= (part.tolerance || RULES.NEAR) * Math.abs(each);
    const near = indicesWhere(values, isNear).sort((a, b) => gap(values[a]) - gap(values[b]));
    if (near.length) return [near[0]];
  }
  return [];
}
