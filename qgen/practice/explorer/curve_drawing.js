// Critical stress against slenderness: Euler's curve, Johnson's parabola, and where the column is.

const PLOT = { left: 30, right: 204, top: 20, bottom: 182 };

// From zero, in steps of 1, 2 or 5 times a power of ten.
function ticks(most) {
  const ten = 10 ** Math.floor(Math.log10(most / 5));
  const step = [1, 2, 5, 10].map((each) => each * ten).find((each) => most / each <= 6);
  return Array.from({ length: Math.floor(most / step) + 1 }, (_, index) => index * step);
}

function drawCurves(svg, column, stressUnit) {
  const { lam, lam_J: meeting, fy, critical, fails } = column;
  const { left, right, top, bottom } = PLOT;
  // The axis only ever doubles, so that the point moves and the curves stay.
  const widest = 200 * 2 ** Math.max(0, Math.ceil(Math.log2(lam / 195)));
  const highest = 1.3 * fy;
  const x = (slenderness) => left + ((right - left) * slenderness) / widest;
  const y = (stress) => bottom - ((bottom - top) * Math.min(stress, highest)) / highest;
  function curve(name, from, to, style) {
    const steps = Array.from({ length: 41 }, (_, step) => from + (to - from) * (step / 40) ** 2);
    return path(
      `M${steps.map((each) => at(x(each), y(curveStress(name, column, each)))).join(" ")}`,
      style,
    );
  }
  const leavesPlot = meeting * Math.sqrt(fy / 2 / highest);
  const applied = y(column.P / column.A);
  const tone = fails ? "over" : "under";
  // A load too great for the plot is an arrowhead at its top.
  const load = column.P / column.A > highest ? "M0 -9l5 9h-10z" : "M0 -5l5 5l-5 5l-5 -5z";
  const legend = [
    [path("M0 0h14", "euler"), "Euler"],
    [path("M0 0h14", "johnson"), "Johnson"],
    [dot(7, 0, 4, "ink"), "Capacity"],
    [path("M7 -5l5 5l-5 5l-5 -5z", tone), "Load"],
  ];
  svg.innerHTML = [
    ...ticks(highest).map(
      (each) =>
        path(`M${left} ${y(each)}H${right}`, "grid") +
        lettering(left - 4, y(each) + 4, each, "end"),
    ),
    ...ticks(widest).map(
      (each) =>
        path(`M${x(each)} ${bottom}v3`, "thin") + lettering(x(each), bottom + 14, each, "middle"),
    ),
    path(`M${left} ${top}V${bottom}H${right}`, "thin"),
    curve("euler", leavesPlot, meeting, "euler unused"),
    curve("euler", meeting, widest, "euler"),
    curve("johnson", 0, meeting, "johnson"),
    path(`M${right - 70} ${top - 4}h72v58h-72z`, "backing"),
    ...legend.map(([mark, words], row) =>
      placed(right - 66, top + 4 + 14 * row, 0, mark + lettering(18, 4, words)),
    ),
    path(`M${x(lam)} ${bottom}V${Math.min(applied, y(critical))}`, "ghost"),
    dot(x(lam), y(critical), 4.5, "ink capacity"),
    placed(x(lam), applied, 0, path(load, tone)),
    lettering(2, 11, `Stress, ${stressUnit}`),
    lettering((left + right) / 2, 212, 'Slenderness <tspan class="symbol">KL/r</tspan>', "middle"),
  ].join("");
  const name = column.isSlender ? "Euler's curve" : "Johnson's parabola";
  const where = `slenderness ${numberText(lam, 3)} and critical stress ${numberText(critical, 3)} ${stressUnit}`;
  svg.setAttribute("aria-label", `The column lies on ${name}, at ${where}.`);
}
