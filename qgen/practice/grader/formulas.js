// Work a formula of qgen/formulas/tree.py. NaN stands for "has no value".

class NoValue extends Error {}

const SLACK = 1e-9;
const same = (a, b) => (typeof a === "string" || typeof b === "string" ? a === b : isClose(a, b));

const OPERATIONS = {
  pi: () => Math.PI,
  neg: (x) => -x,
  not: (x) => !x,
  sec: (x) => 1 / Math.cos(x),
  ln: Math.log,
  floor: (x) => Math.floor(x + SLACK),
  ceil: (x) => Math.ceil(x - SLACK),
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  eq: same,
  ne: (a, b) => !same(a, b),
  lt: (a, b) => a < b && !same(a, b),
  gt: (a, b) => a > b && !same(a, b),
  le: (a, b) => a < b || same(a, b),
  ge: (a, b) => a > b || same(a, b),
  up: (x, ...sizes) => sizes.find((size) => size >= x * (1 - SLACK)),
  down: (x, ...sizes) => sizes.findLast((size) => size <= x * (1 + SLACK)) ?? sizes[0],
};
for (const name of "sqrt cbrt sin cos tan asin acos atan exp log10 abs pow min max".split(" ")) {
  OPERATIONS[name] = Math[name];
}

function worked(node, values) {
  try {
    return evaluate(node, values);
  } catch (error) {
    if (error instanceof NoValue) return NaN;
    throw error;
  }
}

function evaluate(node, values) {
  const value = operate(node, values);
  if (value === undefined || (typeof value === "number" && !Number.isFinite(value))) {
    throw new NoValue();
  }
  return value;
}

function operate(node, values) {
  if (!Array.isArray(node)) return typeof node === "string" ? values[node] : node;
  const [op, ...operands] = node;
  const of = (operand) => evaluate(operand, values);
  switch (op) {
    case "text":
      return operands[0];
    case "and":
      return operands.every(of);
    case "or":
      return operands.some(of);
    case "if":
      return of(operands[of(operands[0]) ? 1 : 2]);
    case "at":
      return of(operands[1 + of(operands[0])]);
    case "first": {
      const index = operands.findIndex(of);
      return index < 0 ? NaN : index;
    }
    case "root": {
      const [name, f, low, high] = operands;
      return bisect((x) => evaluate(f, { ...values, [name]: x }), of(low), of(high));
    }
    default:
      return OPERATIONS[op](...operands.map(of));
  }
}

function bisect(f, low, high) {
  const negativeAtLow = f(low) < 0;
  if (f(high) < 0 === negativeAtLow) return NaN;
  for (let turn = 0; turn < 48; turn++) {
    const middle = (low + high) / 2;
    if (f(middle) < 0 === negativeAtLow) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
