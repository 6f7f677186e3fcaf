"""Questions and solutions as plain XHTML, with no styles or scripts, for quiz platforms."""

from fractions import Fraction

from qgen.display import plain
from qgen.export import ranges
from qgen.export.escaping import TextWriter, words
from qgen.model.question import Line, Part, Question
from qgen.model.text import Text
from qgen.parts import rules_for
from qgen.parts.number import wrong_number_text
from qgen.quantities.rounding import digits
from qgen.quantities.units import unit


def setting(question: Question, say: TextWriter, image: str = "") -> str:
    """All that comes before the parts."""
    data = f" {say(question.data)}" if question.data else ""
    html = f"<p>{say(question.stem)}{data}</p>" + (image and f"<p>{image}</p>")
    if table := question.table:
        head = "".join([f'<th scope="col">{say(cell)}&#8195;</th>' for cell in table.head])
        rows = "".join([_row(row) for row in table.rows])
        html += f"<table><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>"
    if question.faulty_working:
        lines = "".join([f"<li>{_line(line, say, ' ')}</li>" for line in question.faulty_working])
        html += f"<p>{plain.faulty_working_heading(question)}</p><ol>{lines}</ol>"
    return html


def _row(cells: tuple[str, ...]) -> str:
    return f"<tr>{''.join([f'<td>{words(cell)}&#8195;</td>' for cell in cells])}</tr>"


def _line(line: Line, say: TextWriter, gap: str) -> str:
    return f":{gap}".join(filter(None, (say(line.why), say(line.working))))


def prompt(question: Question, index: int, say: TextWriter, *, even: bool = False) -> str:
    """`even` is for a platform that has one margin for both sides of the key."""
    part = question.parts[index]
    label = words(plain.part_label(question, index))
    asked = [label, say(part.prompt), words(plain.how_to_answer(part))]
    if rules_for(part.kind).takes_number and part.tolerance:
        asked.append(ranges.accepted_sentence(part, even=even))
    if part.penalty:
        share = _share(part.penalty / part.marks)
        asked.append(f"A wrong choice loses {share} the marks for this answer; a blank loses none.")
    return f"<p>{' '.join(filter(None, asked))}</p>"


def _share(share: float) -> str:
    """Not a number of marks, since a teacher may give the question others."""
    simple = Fraction(share).limit_denominator(9)
    if abs(simple - share) > 1e-4:
        return f"{digits(100 * share, 3)}\u00a0% of"
    return "all of" if simple == 1 else f"{simple} of"


def whole(question: Question, say: TextWriter, image: str = "", *, even: bool = False) -> str:
    """The wording of a question with one part."""
    return setting(question, say, image) + prompt(question, 0, say, even=even)


def instructions(text: str) -> str:
    return text and f"<p>{words(text)}</p>"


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
        html += [f"<p>{_line(line, say, '<br/>')}</p>" for line in worked.lines]
    if worked.lines and worked.conclusion:
        html.append(f"<p>{say(worked.conclusion)}</p>")
    for index, part in enumerate(question.parts):
        label = words(f"Answer {plain.part_label(question, index)}".strip())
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


def advice(part: Part) -> str:
    """All the feedback in one list, for platforms that cannot match it to a typed number."""
    lines = [
        f"<li><b>{words(wrong_number_text(part, each.value))}</b>: {each.feedback}</li>"
        for each in ranges.mistake_ranges(part)
    ]
    return f"<p>If your answer was near one of these:</p><ul>{''.join(lines)}</ul>" if lines else ""
