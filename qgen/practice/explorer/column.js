// The explorer's column, worked with the formulas and buckled shapes of explorer_data.py.

const EXPLORER = JSON.parse(document.getElementById("explorer").textContent);

const curveStress = (name, { E, fy }, lam) => worked(EXPLORER.curves[name], { E, fy, lam });

// `givens` are E, fy, L, P and the section's sizes, in one system's working units.
function solveColumn(ends, braces, section, givens) {
  const mode = EXPLORER.ends[ends].modes[braces];
  const values = { ...givens, K: mode.K };
  for (const [name, node] of [...EXPLORER.sections[section].steps, ...EXPLORER.steps]) {
    values[name] = worked(node, values);
  }
  const isSlender = values.lam >= values.lam_J;
  const critical = curveStress(isSlender ? "euler" : "johnson", values, values.lam);
  const capacity = critical * values.A;
  const fails = values.P >= capacity;
  return { ...values, ends, braces, section, mode, isSlender, critical, capacity, fails };
}
