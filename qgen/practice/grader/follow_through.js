// A student's earlier answers: what later parts come to from them, and what they rule out.

function combinations(items, size) {
  if (!size) return [[]];
  return items.flatMap((item, index) =>
    combinations(items.slice(index + 1), size - 1).map((others) => [item, ...others]),
  );
}

// Mistakes by id, and unconverted givens by their words.
function couldShowIn(part) {
  if (part.value === undefined) {
    return part.options.filter((each) => each.mistake).map((each) => mistakeId(each.mistake));
  }
  // Rounding could bring a nearer mistake within the tolerance.
  const clear = part.mistakes.filter((each) => !within(each.value, part.value, 2 * part.tolerance));
  return [...clear.map(mistakeId), ...part.unconverted.map((each) => each.given)];
}

// What a student has answered so far. Numbers are in working units.
class Earlier {
  constructor(question) {
    this.replay = question.replay;
    this.right = [];
    this.wrong = [];
    this.ruledOut = []; // would have spoilt a number that was right
    this.tested = []; // would have shown in some earlier answer
    this.shown = []; // fit some earlier answer
  }

  addRight(part) {
    this.noteSound(part);
    if (part.value !== undefined) this.right.push([part.name, part.value * part.scale]);
  }

  addCarried(part, value) {
    this.noteSound(part);
    if (value) this.wrong.push([part.name, value * part.scale]);
  }

  // `offered` is for an option, which is never absurd.
  addWrong(part, value, fitting, offered = false) {
    this.tested.push(...couldShowIn(part));
    this.shown.push(...fitting.flatMap((each) => each.causes.map((cause) => cause.id)));
    if (!value) return;
    const left = part.unconverted.filter((each) => within(value, each.value, 0.01));
    this.shown.push(...left.map((each) => each.given));
    const ratio = part.value / value;
    const isExplained = offered || fitting.some((each) => each.causes.length === 1);
    const unseen = [...couldShowIn(part)].filter((name) => !this.shown.includes(name));
    if (isExplained) this.ruledOut.push(...unseen);
    if (isExplained || (ratio >= 1 / RULES.ABSURD && ratio <= RULES.ABSURD)) {
      this.wrong.push([part.name, value * part.scale]);
    }
  }

  noteSound(part) {
    const names = couldShowIn(part);
    this.tested.push(...names);
    // A choice of words may be a guess, so it only raises a doubt.
    if (part.value === undefined) return;
    this.ruledOut.push(...names.filter((name) => !this.shown.includes(name)));
  }

  allows(mistake) {
    return !mistake.causes.some((cause) => this.ruledOut.includes(cause.id));
  }

  allowsLeaving(given) {
    return !this.ruledOut.includes(given);
  }

  couldShow(mistake) {
    return this.tested.includes(mistakeId(mistake));
  }

  showed(mistake) {
    return this.couldShow(mistake) && this.shown.includes(mistakeId(mistake));
  }

  doubts(mistake) {
    return this.couldShow(mistake) && !this.showed(mistake);
  }

  // One for each set of wrong answers that could have been carried, the largest first.
  workings() {
    if (!this.replay) return [];
    const sets = this.wrong.flatMap((_, less) =>
      combinations(this.wrong, this.wrong.length - less),
    );
    return sets.map((carried) => {
      const kept = Object.fromEntries([...this.right, ...carried]);
      const values = { ...this.replay.values, ...kept };
      for (const [name, node] of this.replay.steps) {
        if (!Object.hasOwn(kept, name)) values[name] = worked(node, values);
      }
      return values;
    });
  }

  values(part) {
    return this.workings()
      .map((values) => values[part.name] / part.scale)
      .filter((each) => Number.isFinite(each) && !isClose(each, part.value));
  }

  leadToOption(part, index) {
    const { when } = part.options[index];
    return when !== undefined && this.workings().some((each) => worked(when, each) === true);
  }

  leadToOrder(part, order) {
    const nodes = order.map((index) => part.options[index].when);
    if (nodes.includes(undefined)) return false;
    return this.workings()
      .map((values) => nodes.map((node) => worked(node, values)))
      .some((ranks) => ranks.slice(1).every((rank, index) => ranks[index] <= rank));
  }
}
