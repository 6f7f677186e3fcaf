"""Questions and solutions as plain XHTML, with no styles or scripts, for quiz platforms."""

from qgen.display import plain
from qgen.export.escaping import TextWriter, decimal, words
from qgen.model.question import Line, Part, Question
from qgen.model.text import Text
from qgen.parts import rules_for
from qgen.parts.number import wrong_number_text
from qgen.quantities.rounding import digits, rounded
from qgen.quantities.units import unit

_FIGURES_SHOWN = 7


def key_and_margin(part: Part) -> tuple[str, str]:
    """Platforms show students the key as it is written, so it is cut to a readable length."""
    low, high = part.accepted
    key = rounded((low + high) / 2, _FIGURES_SHOWN) if low < high else low
    return decimal(key), decimal(max(high - key, key - low))


def setting(question: Question, say: TextWriter, image: str = "") -> str:
    """All that comes before the parts."""
    data = f" {say(question.data)}" if question.data else ""
    html = f"<p>{say(question.stem)}{data}</p>" + (image and f"<p>{image}</p>")
    if table := question.table:
        head = "".join([f'<th scope="col">{say(cell)}&#8195;</th>' for cell in table.head])
        rows = "".join([_row(row) for row in table.rows])
        html += f"<table><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>"
    if question.faulty_working:
        lines = "".join([_line(line, say) for line in question.faulty_working])
        html += f"<p>{plain.FAULTY_WORKING_HEADING}</p><ol>{lines}</ol>"
    return html


def _row(cells: tuple[str, ...]) -> str:
    return f"<tr>{''.join([f'<td>{words(cell)}&#8195;</td>' for cell in cells])}</tr>"


def _line(line: Line, say: TextWriter) -> str:
    return f"<li>{': '.join(filter(None, (say(line.why), say(line.working))))}</li>"


def prompt(question: Question, index: int, say: TextWriter) -> str:
    part = question.parts[index]
    asked = [plain.part_label(question, index), say(part.prompt), words(plain.how_to_answer(part))]
    if rules_for(part.kind).takes_number and part.tolerance:
        asked.append(f"Answers within {digits(100 * part.tolerance)}\u00a0% are accepted.")
    return f"<p>{' '.join(filter(None, asked))}</p>"


def whole(question: Question, say: TextWriter, image: str = "") -> str:
    """The wording of a question with one part."""
    return setting(question, say, image) + prompt(question, 0, say)


def answer_line(part: Part, say: TextWriter, box: str) -> str:
    """ "Pcr = [box] kN": platforms check no unit, so it stands beside the box."""
    symbol = f"{say(Text.of(part.symbol))} = " if part.symbol else ""
    return f"<p>{symbol}{box} {words(unit(part.unit).label)}</p>"


def solution(question: Question, say: TextWriter, image: str = "") -> str:
    worked, html = question.solution, []
    if worked.lines and (given := question.given):
        html.append(f"<p><b>Given:</b> {say(given)}</p>")
    if worked.assumptions:
        html.append(f"<p><b>Assume:</b> {say(worked.assumptions)}</p>")
    if worked.lines:
        html.append(f"<ul>{''.join([_line(line, say) for line in worked.lines])}</ul>")
    if worked.lines and worked.conclusion:
        html.append(f"<p>{say(worked.conclusion)}</p>")
    for index, part in enumerate(question.parts):
        label = f"Answer {plain.part_label(question, index)}".strip()
        accepted = part.tolerance and plain.accepted_text(part)
        html.append(f"<p><b>{label}:</b> {say(part.key)}")
        html.append(f" (accepted: {words(accepted)})</p>" if accepted else "</p>")
        html.append(rubric(part, say))
    if not worked.lines and not plain.conclusion_repeats_keys(question):
        html.append(f"<p>{say(worked.conclusion)}</p>")
    return "".join(html) + (image and f"<p>{image}</p>")


def rubric(part: Part, say: TextWriter) -> str:
    lines = [f"<li>{plain.marks_text(each.marks)}: {say(each.text)}</li>" for each in part.rubric]
    return f"<ul>{''.join(lines)}</ul>" if lines else ""


def model_answer(part: Part, say: TextWriter) -> str:
    """For whoever marks a written answer."""
    return f"<p>{say(part.key)}</p>{rubric(part, say)}"


def wrong_numbers(part: Part) -> dict[float, str]:
    """The feedback for each known wrong value. Mistakes that land together share one."""
    found: dict[float, list[str]] = {}
    for mistake in part.mistakes:
        near = (each for each in found if abs(each - mistake.value) <= part.tolerance * abs(each))
        found.setdefault(next(near, mistake.value), []).append(mistake.feedback)
    return {value: words(" Or: ".join(feedback)) for value, feedback in found.items()}


def advice(part: Part) -> str:
    """All the feedback in one list, for platforms that cannot match it to a typed number."""
    lines = [
        f"<li><b>{words(wrong_number_text(part, value))}</b>: {feedback}</li>"
        for value, feedback in wrong_numbers(part).items()
    ]
    return f"<p>If your answer was near one of these:</p><ul>{''.join(lines)}</ul>" if lines else ""
