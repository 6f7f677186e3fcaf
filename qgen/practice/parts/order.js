// A part that is answered by putting items in order.

/** @type {KindRules} */
const ORDER_KIND = {
  mark: markOrder,
  view: (form, attempt, index) => markedPart(form, attempt, index, orderField),
  whenBlank: "Choose first",
  whenUnreadable: () => "Put every item in its place.",
  showsReading: true,
};

function markOrder(part, typed, mark, earlier) {
  const order = readOrder(typed, part.options.length);
  const reading = lettered(order);
  if (sameList(order, part.order)) return asCorrect(part, reading);
  if (earlier.leadToOrder(part, order)) return asCarried(part, reading);
  const fitting = part.mistakes.filter((each) => sameList(each.order, order));
  const diagnosis = among(fitting, earlier);
  return asWrong(0, reading, diagnosis, explain(diagnosis));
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
