// What a later part comes to when a student's own earlier answers are put in.

function combinations(items, size) {
  if (!size) return [[]];
  return items.flatMap((item, index) =>
    combinations(items.slice(index + 1), size - 1).map((others) => [item, ...others]),
  );
}

// The numbers that a student has given so far, in working units.
class Earlier {
  constructor(question) {
    this.replay = question.replay;
    this.right = [];
    this.wrong = [];
  }

  add(part, value, right) {
    if (right) this.right.push([part.name, part.value * part.scale]);
    else if (value) this.wrong.push([part.name, value * part.scale]);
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
