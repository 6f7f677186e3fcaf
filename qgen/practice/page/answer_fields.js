// Where an answer is given. Each field has `box`, `first` (to focus), `typed()` and `missed()`.

function answerField(part, id, log) {
  return { number: numberField, choice: choiceField, order: orderField }[part.kind](part, id, log);
}

function numberField(part, id, log) {
  const { label } = RULES.units[part.unit];
  const within = part.tolerance ? `Within ±${numberText(100 * part.tolerance, 3)} %.` : "Exact.";
  const rule = label
    ? `${within} Add a unit only if it is not ${label.replace("× ", "")}.`
    : within;
  const reading = element("p.note.reading", { id: `${id}-reading` }, rule);
  const input = element("input", {
    ...{ type: "text", inputMode: "decimal", autocomplete: "off", autocapitalize: "off" },
    ...{ spellcheck: false, enterKeyHint: "done" },
    ...{ "aria-labelledby": id, "aria-describedby": reading.id },
  });
  input.oninput = () => {
    const read = () => readQuantity(input.value, part.unit, log.decimalMark)[0].shown;
    reading.textContent = unlessUnreadable(
      () => `Read as ${read()}`,
      () => rule,
    );
  };
  // A phone's number pad has no letters, and often no minus sign.
  const keys = button(
    "abc",
    () => {
      const toLetters = input.inputMode === "decimal";
      [input.inputMode, keys.textContent] = toLetters ? ["text", "123"] : ["decimal", "abc"];
      input.focus();
    },
    "keys",
  );
  keys.title = "Switch keyboard";
  const symbol = part.symbolHtml && typeset("span.symbol", `${part.symbolHtml}&nbsp;=`);
  const row = element(
    "div.entry",
    {},
    symbol,
    input,
    label && element("span.unit", {}, label),
    keys,
  );
  const box = element("div", {}, row, reading);
  return { box, first: input, typed: () => input.value, missed: () => input.select() };
}

function choiceField(part, id) {
  const radios = part.options.map((_, index) =>
    element("input", { type: "radio", name: id, value: LETTERS[index] }),
  );
  const rows = part.options.map((option, index) =>
    element(
      "label.option",
      {},
      radios[index],
      element("b", {}, LETTERS[index]),
      typeset("span", option.textHtml),
    ),
  );
  const chosen = () => radios.find((radio) => radio.checked);
  function missed() {
    const wrong = chosen();
    wrong.parentElement.classList.add("ruled-out");
    Object.assign(wrong, { checked: false, disabled: true });
    radios.find((radio) => !radio.disabled).focus({ preventScroll: true });
  }
  const box = element("div.options", { role: "radiogroup", "aria-labelledby": id }, ...rows);
  return { box, first: radios[0], typed: () => chosen()?.value ?? "", missed };
}

function orderField(part, id) {
  let order = [];
  const reading = element("p.note.reading", { role: "status" });
  const rows = part.options.map((option, index) => {
    const row = button(
      "",
      () =>
        show(order.includes(index) ? order.filter((each) => each !== index) : [...order, index]),
      "option",
    );
    row.append(
      element("span.rank"),
      element("b", {}, LETTERS[index]),
      typeset("span", option.textHtml),
    );
    return row;
  });
  function show(chosen) {
    order = chosen;
    rows.forEach((row, index) => {
      row.firstChild.textContent = order.indexOf(index) + 1 || "";
      row.setAttribute("aria-pressed", order.includes(index));
    });
    reading.textContent = order.length
      ? `Your order: ${lettered(order)}`
      : "Pick them in order, first to last.";
  }
  function missed() {
    show([]);
    rows[0].focus({ preventScroll: true });
  }
  show([]);
  const box = element("div.options", { role: "group", "aria-labelledby": id }, ...rows, reading);
  return { box, first: rows[0], typed: () => lettered(order), missed };
}
