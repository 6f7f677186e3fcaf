"""Several parts as one Moodle question, with a gap for each."""

import math
from fractions import Fraction

from qgen.export import markup
from qgen.export.escaping import latex, words
from qgen.export.moodle import rules
from qgen.model.question import Part, Question
from qgen.parts import rules_for


def wording(question: Question, image: str, boxes: list[str]) -> str:
    """`boxes` holds what stands in each part's gap."""
    html = [markup.setting(question, latex, image)]
    for index, (part, box) in enumerate(zip(question.parts, boxes, strict=True)):
        html.append(markup.prompt(question, index, latex))
        typed = rules_for(part.kind).takes_number
        html.append(markup.answer_line(part, latex, box) if typed else f"<div>{box}</div>")
    return "".join(html)


def gaps(question: Question) -> list[str]:
    return [
        f"{{{weight}:{_number(part) if rules_for(part.kind).takes_number else _choice(part)}}}"
        for part, weight in zip(question.parts, _weights(question), strict=True)
    ]


def numbers(part: Part) -> list[tuple[int, str, str, str]]:
    rows = (*rules.numbers(part), rules.ANY_OTHER_NUMBER)
    return [
        (grade, value, margin, rules.with_unit(said, part)) for grade, value, margin, said in rows
    ]


def _number(part: Part) -> str:
    answers = [
        f"{'=' if grade else '%0%'}{value}{'' if value == '*' else f':{margin}'}{_feedback(said)}"
        for grade, value, margin, said in numbers(part)
    ]
    return f"NUMERICAL:{'~'.join(answers)}"


def _choice(part: Part) -> str:
    wrong = f"%{round(rules.wrong_grade(part))}%"
    answers = [
        f"{'=' if option.correct else wrong}{_in_gap(latex(option.text))}"
        + _feedback(words(option.feedback))
        for option in part.options
    ]
    return f"{'MCV' if part.keeps_order else 'MCVS'}:{'~'.join(answers)}"


def _weights(question: Question) -> list[int]:
    """A gap's marks must be whole, so halves are doubled."""
    marks = [Fraction(part.marks).limit_denominator(24) for part in question.parts]
    scale = math.lcm(*[each.denominator for each in marks])
    return [max(1, int(each * scale)) for each in marks]


def _in_gap(html: str) -> str:
    html = html.replace("}", "\\}").replace("#", "\\#")
    return html.replace("&", "&amp;").replace("~", "&#126;")


def _feedback(html: str) -> str:
    return html and f"#{_in_gap(html)}"
