// The explore tab: controls in, drawings and numbers out.

function startExplorer() {
  const form = byId("controls");
  const named = (rows) => Object.entries(rows).map(([key, { name }]) => [key, name]);
  offer(
    form.ends,
    named(EXPLORER.ends).map(([key, name]) => [key, capitalised(name)]),
  );
  offer(form.section, named(EXPLORER.sections));
  form.ends.value = "pinned-pinned";
  form.system.value = QUESTIONS.system;
  Object.assign(form.braces, { max: EXPLORER.ends[form.ends.value].modes.length - 1, value: 0 });

  function takeSystem() {
    const { sliders, materials } = EXPLORER.systems[form.system.value];
    offer(form.material, named(materials));
    for (const [name, { stops, first }] of Object.entries(sliders)) {
      Object.assign(form[name], { max: stops.length - 1, value: first });
    }
  }

  form.oninput = (event) => {
    if (event.target === form.system) takeSystem();
    showColumn(form);
  };
  form.onsubmit = (event) => event.preventDefault();
  takeSystem();
  showColumn(form);
}

function labelSlider(name, words) {
  byId(`slider-${name}`).querySelector("b").textContent = words;
  byId(`set-${name}`).setAttribute("aria-valuetext", words);
}

function showColumn(form) {
  const { sliders, materials, units } = EXPLORER.systems[form.system.value];
  const [ends, section, braces] = [form.ends.value, form.section.value, Number(form.braces.value)];
  const material = materials[form.material.value];
  const givens = { ...material.values };
  for (const [name, { stops }] of Object.entries(sliders)) {
    const [value, words] = stops[form[name].value];
    givens[name] = value;
    labelSlider(name, words);
    byId(`slider-${name}`).hidden = !["P", "L", ...EXPLORER.sections[section].sliders].includes(
      name,
    );
  }
  labelSlider("braces", braces ? String(braces) : "None");

  const column = solveColumn(ends, braces, section, givens);
  const shown = (value, kind) => quantityText(value / units[kind].scale, units[kind].label, 4);
  drawColumn(byId("column-drawing"), column);
  drawSection(byId("section-drawing"), column);
  drawCurves(byId("curve-drawing"), column, units.stress.label);
  showOutcome(column, shown);
  showNumbers(column, material, shown);
}

function showOutcome({ fails, isSlender, capacity, P, Pcr }, shown) {
  const load = shown(capacity, "force");
  const failure = isSlender ? "Buckles" : "Yields and buckles";
  const heading = fails
    ? `${failure} at ${load}.`
    : `Stands, at ${Math.floor((100 * P) / capacity)} % of ${load}.`;
  const regime = isSlender
    ? "Slender, so Euler's curve holds."
    : `Too stocky to reach Euler's ${shown(Pcr, "force")}.`;
  byId("outcome").className = `panel ${fails ? "wrong" : "right"}`;
  byId("outcome").replaceChildren(element("b", {}, heading), " ", regime);
}

function showNumbers(column, material, shown) {
  const rows = [
    ["Modulus", "<i>E</i>", material.shown.E],
    ["Yield stress", "<i>f</i><sub>y</sub>", material.shown.fy],
    ["Area", "<i>A</i>", shown(column.A, "A")],
    ["Least second moment", "<i>I</i>", shown(column.I, "I")],
    ["Radius of gyration", "<i>r</i>", shown(column.r, "size")],
    ["Effective length factor", "<i>K</i>", numberText(column.K, 3)],
    ["Effective length", "<i>KL</i>", shown(column.Le, "span")],
    ["Slenderness", "<i>KL</i>/<i>r</i>", numberText(column.lam, 4)],
    ["The curves meet at", "", numberText(column.lam_J, 4)],
    ["Euler's load", "", shown(column.Pcr, "force")],
    [`Capacity, by ${column.isSlender ? "Euler" : "Johnson"}`, "", shown(column.capacity, "force")],
    ["Stress", "<i>P</i>/<i>A</i>", shown(column.P / column.A, "stress")],
    ["Factor of safety", "", numberText(column.capacity / column.P, 3)],
  ];
  byId("column-numbers").replaceChildren(
    ...rows.map(([words, symbol, value]) =>
      element(
        "div",
        {},
        element("dt", {}, `${words} `, typeset("span.m", symbol)),
        element("dd", {}, value),
      ),
    ),
  );
}
