// The column with its supports, braces and buckled shape, and its cross-section.

const BASE = 181;
const TOP = 43;
const AXIS = 52;

const at = (x, y) => `${x.toFixed(1)} ${y.toFixed(1)}`;
const path = (d, style) => `<path d="${d}" class="${style}"/>`;
const dot = (x, y, r, style) =>
  `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="${r}" class="${style}"/>`;
const placed = (x, y, turn, inner) =>
  `<g transform="translate(${at(x, y)}) rotate(${turn})">${inner}</g>`;
const lettering = (x, y, words, style = "") =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" class="${style}">${words}</text>`;

// Each support is drawn below the origin, then turned into place.
function ground(depth, half = 14) {
  let hatching = "";
  for (let x = 4 - half; x <= half; x += 4) hatching += `M${x} ${depth}l-4 4`;
  return path(`M${-half} ${depth}H${half}`, "line") + path(hatching, "thin");
}
const rollers = (depth, apart) => dot(-apart, depth, 2, "open") + dot(apart, depth, 2, "open");
const sleeveSide = rollers(7, 4) + ground(9, 8);
const sleeve = (turn) => placed(0, -7, turn, sleeveSide);
const BLOCK = path("M-5 0V-14H5V0z", "solid");
const PIN = dot(0, 0, 3, "open");
const BRACE = path("M0 0l-5 9h10z", "solid") + rollers(11, 3) + ground(13, 8);

const BASES = { fixed: ground(0), pinned: path("M0 0l-8 13h16z", "solid") + ground(13) + PIN };
const TOPS = {
  fixed: BLOCK + sleeve(90) + sleeve(-90),
  pinned: placed(0, 0, 90, BRACE) + PIN,
  guided: path("M-13 0v-5h26v5z", "solid") + rollers(-7, 8) + path("M-19 -9h38v-5h-38z", "solid"),
  free: "",
};

// A smooth line through the points, each stretch steered by its neighbours.
function curveThrough(points) {
  const near = (index) => points[Math.max(0, Math.min(points.length - 1, index))];
  const steered = (from, a, b) =>
    at(...[0, 1].map((i) => near(from)[i] + (near(a)[i] - near(b)[i]) / 6));
  const stretches = points
    .slice(1)
    .map((end, i) => `C${steered(i, i + 1, i - 1)} ${steered(i + 1, i, i + 2)} ${at(...end)}`);
  return `M${at(...points[0])}${stretches.join("")}`;
}

function drawColumn(svg, { ends, braces, mode, fails, K }) {
  const [base, top] = ends.split("-");
  const reach = 26 / (1 + 0.4 * braces);
  const place = ([height, sway]) => [AXIS + reach * sway, BASE - height * (BASE - TOP)];
  const shape = mode.points.map(place);
  const head = fails ? shape.at(-1)[0] : AXIS;
  const tip = TOP - { fixed: 15, guided: 15, pinned: 5, free: 2 }[top];
  const held = Array.from({ length: braces }, (_, index) => place([(index + 1) / (braces + 1), 0]));
  svg.innerHTML = [
    path(`M${AXIS} ${BASE}V${TOP}`, fails ? "ghost" : "member"),
    path(curveThrough(shape), fails ? "member failed" : "mode"),
    ...mode.inflections.map((each) => dot(...place(each), 2.5, "open")),
    ...held.map(([x, y]) => placed(x - 2, y, 90, BRACE)),
    placed(AXIS, BASE, 0, BASES[base]),
    placed(head, TOP, 0, TOPS[top]),
    placed(
      head,
      tip,
      0,
      path("M0 -6v-18", "line") + path("M0 0l-3.5 -9h7z", "ink") + lettering(6, -15, "P", "symbol"),
    ),
    lettering(AXIS, 212, `<tspan class="symbol">K</tspan> = ${numberText(K, 3)}`, "middle"),
  ].join("");
  const state = fails ? "buckled" : "straight, with its buckled shape dashed";
  const words = `A ${ends} column with ${braces || "no"} brace${braces === 1 ? "" : "s"}`;
  svg.setAttribute("aria-label", `${words}, ${state}. K is ${numberText(K, 3)}.`);
}

function drawSection(svg, { section, d, b, h, t, Ix, Iy }) {
  const scale = 46 / (["tube", "circle"].includes(section) ? d : Math.max(b, h));
  const [r, x, y, wall] = [d / 2, b / 2, h / 2, t].map((size) => size * scale);
  const ring = (radius) =>
    `M${-radius} 0a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0z`;
  const box = (across, up) => `M${-across} ${-up}H${across}V${up}H${-across}z`;
  const [web, inner] = [wall / 2, y - wall];
  const outlines = {
    circle: ring(r),
    tube: ring(r) + ring(r - wall),
    rect: box(x, y),
    box: box(x, y) + box(x - wall, inner),
    i: `M${-x} ${-y}H${x}V${-inner}H${web}V${inner}H${x}V${y}H${-x}V${inner}H${-web}V${-inner}H${-x}z`,
  };
  svg.innerHTML =
    path(outlines[section], "solid") + path(Iy <= Ix ? "M0 -30V30" : "M-30 0H30", "mode");
}
