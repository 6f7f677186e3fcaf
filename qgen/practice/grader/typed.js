// Typed text brought to one spelling, whatever the keyboard.

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const LEVEL = "0123456789-";
// eslint-disable-next-line no-control-regex -- Python counts these four as spaces too
const SPACES = /[\p{White_Space}\x1c-\x1f]+/gu;

const superscript = (power) => [...String(power)].map((c) => RAISED[LEVEL.indexOf(c)]).join("");
const stripped = (text) =>
  text.replace(SPACES, (run, at) => (at && at + run.length < text.length ? run : ""));
const isBlank = (typed) => !typed.replace(SPACES, "").replace(/\p{Cf}/gu, "");

function tidy(typed) {
  if ([...stripped(typed)].length > RULES.TYPED_CHARACTERS) throw new Unreadable(RULES.TOO_LONG);
  return folded(typed);
}

function folded(text) {
  return [...text.replace(SPACES, " ").replace(/[\p{Cf}\p{Cc}]/gu, "")]
    .map((c) => RULES.lookalikes[c] ?? c)
    .join("")
    .replace(/[⁰¹²³⁴-⁹⁻]+/g, (run) => "^" + [...run].map((c) => LEVEL[RAISED.indexOf(c)]).join(""))
    .normalize("NFKC")
    .replaceAll("⁄", "/")
    .replaceAll("**", "^")
    .replace(SPACES, " ")
    .trim();
}

// As qgen prints a number: "1086", or "1.086 × 10⁶" where the digits would be hard to count.
function numberText(value, figures) {
  const size = Math.abs(value);
  if (!value || (size >= 1e-3 && size < 999950)) {
    return String(Number(value.toPrecision(figures))).replace("-", "−");
  }
  const [mantissa, exponent] = value
    .toExponential(figures - 1)
    .split("e")
    .map(Number);
  const power = Math.floor(exponent / 3) * 3;
  return `${numberText(mantissa * 10 ** (exponent - power), figures)} × 10${superscript(power)}`;
}
