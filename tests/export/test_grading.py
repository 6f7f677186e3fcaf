"""Every template in every format, graded by that platform's rules against the engine's keys."""

import json
import re
from dataclasses import replace
from itertools import combinations

import pytest

from qgen import figures
from qgen.display import plain
from qgen.engine.library import Library
from qgen.export import formats
from qgen.model.question import lettered
from qgen.model.request import Request
from qgen.model.text import Text
from tests.export.platforms import OWN, READERS, as_shown, drawn, exported
from tests.export.readers.common import squeezed
from tests.writing import SAMPLES

SOURCES = {
    "built-in": tuple(sorted({header.concept for header in Library().headers})),
    "samples": (str(SAMPLES), str(OWN)),
}
CASES = [
    *((to, "samples", "numeric", "si") for to in READERS),
    *((to, "built-in", "numeric", "si") for to in READERS if to not in ("kahoot", "csv")),
    *((to, "samples", "choice", "us") for to in READERS),
    *((to, "samples", "error", "si") for to in READERS if to != "kahoot"),
    ("moodle", "built-in", "choice", "us"),
]
WITH_PICTURES = ("canvas", "moodle", "moodle-quiz", "qti21")
NEVER_A_CHOICE = {"five-decimals", "from-figure", "negative"}  # too few mistakes
TAKE_EVERYTHING = ("csv", "json", "moodle", "moodle-quiz", "qti21")


def test_every_format_is_read_back():
    assert set(formats.names()) == {*READERS, "anki", "practice", "scorm"}  # with their own tests


@pytest.mark.parametrize(("to", "name", "style", "units"), CASES)
def test_platform_grades_as_qgen_does(to, name, style, units, tmp_path):
    request = Request(SOURCES[name], seed=4, style=style, units=units, variants=1)
    found, told = exported(to, on_one_paper(request, tmp_path) if to == "moodle-quiz" else request)
    seen = {check_item(read, request, to).template for read in found}
    missing = {question.template for question in drawn(request)} - seen
    if to in TAKE_EVERYTHING:
        assert not missing
    elif to != "kahoot":
        assert len(missing - NEVER_A_CHOICE) <= len(seen) / 8
    assert all(template in told or " more." in told for template in missing)


def on_one_paper(request, folder):
    """A Moodle quiz holds only its paper's templates."""
    paths = template_paths(request)
    able = [paths[question.template] for question in drawn(request)]
    bank = folder / "bank.toml"
    bank.write_text(f"title = 'All'\n[[section]]\nfrom = {json.dumps(able)}", encoding="utf-8")
    return replace(request, sources=(str(bank),))


def check_item(read, request, to):
    """The question that the item's wording states, once the item is seen to grade as that does."""
    failures = []
    for variants in (1, 25):  # where a format refuses a variant, a later one stands in
        sources = request.sources if variants == 1 else alike(read, request, to)
        for question in wordings(replace(request, sources=sources, variants=variants), to):
            for parts in parts_stated(read, question, to):
                try:
                    check_question(read, question, parts, to)
                except AssertionError as failure:
                    failures.append(failure)
                else:
                    return question
    raise failures[0] if failures else AssertionError(f"No question reads: {read.text}")


def wordings(request, to):
    """Each question; for Kahoot, also with its brief wording in place of all the rest."""
    for question in drawn(request):
        yield question
        if to == "kahoot" and question.brief:
            parts = tuple(replace(part, prompt=Text()) for part in question.parts)
            yield replace(question, stem=question.brief, data=Text(), parts=parts)


def alike(read, request, to):
    """The files of the templates whose wording is nearest to the item's."""
    words = set(read.text.split())

    def distance(question):
        own = set(as_shown(Text.of(question.stem, " ", question.parts[-1].prompt), to).split())
        return len(own - words) / len(own)

    paths = template_paths(request)
    return tuple(paths[each.template] for each in sorted(wordings(request, to), key=distance)[:2])


def template_paths(request):
    headers = (header for name in request.sources for header in Library().templates(name))
    return {header.id: str(header.path) for header in headers}


def parts_stated(read, question, to):
    """Each choice of the question's parts that the item could be asking for."""
    if as_shown(Text.of(question.stem, " ", question.data), to) not in read.text:
        return
    for indices in combinations(range(len(question.parts)), len(read.boxes)):
        at = 0
        for part in question.parts[: indices[-1] + 1]:  # a part may lean on any before it
            if (at := read.text.find(as_shown(part.prompt, to), at)) < 0:
                break
        else:
            later = [as_shown(part.prompt, to) for part in question.parts[indices[-1] + 1 :]]
            if not any(each in read.text[at + 1 :] for each in later):
                yield [question.parts[index] for index in indices]


def check_question(read, question, parts, to):
    for part, box in zip(parts, read.boxes, strict=True):
        if box.kind == "number":
            check_number(box, part, to)
            assert squeezed(plain.how_to_answer(part)) in read.text
        elif box.kind == "choice":
            check_choice(box, part, to)
        else:
            assert box.kind == part.kind
    if read.boxes[0].marks:
        scale = read.boxes[0].marks / parts[0].marks
        assert scale == pytest.approx(1) or (to == "moodle" and any(p.marks % 1 for p in parts))
        assert [box.marks for box in read.boxes] == pytest.approx([scale * p.marks for p in parts])
    for row in question.table.rows if question.table else ():
        assert squeezed(" ".join(row)) in read.text
    for line in question.faulty_working:
        assert as_shown(line.working, to) in read.text
    check_figure(read, question, to)
    if to not in ("blackboard", "kahoot"):
        last = max(question.parts.index(part) for part in parts)
        for line in question.solution.lines:
            assert line.part > last or as_shown(line.working, to) in read.solution
    if to not in ("csv", "json"):
        visible = " ".join([read.text, read.name, read.alt, *read.images]).lower()
        assert question.code[-10:].lower() not in visible
        assert question.title.lower() not in read.name.lower()


def check_number(box, part, to):
    assert part.kind == "number"
    key, (low, high) = part.value, part.accepted
    below, above = key - low, high - key
    if to == "blackboard":  # it has one margin
        below = above = min(below, above)
    edge = 0.06 if to == "canvas" else 0.001  # Canvas rounds what is typed
    assert box.key == pytest.approx(key, rel=1e-6)
    for inside in (key, key - below * (1 - edge), key + above * (1 - edge)):
        assert box.grade(inside) == 1
    beyond = key - (below * (1 + edge) or 0.001), key + (above * (1 + edge) or 0.001)
    for outside in (*beyond, *(m.value for m in part.mistakes + part.combined)):
        assert box.grade(outside) == 0
    for mistake in part.mistakes if box.feedback else ():
        assert squeezed(mistake.feedback) in box.feedback(mistake.value)


def check_choice(box, part, to):
    shares = [box.grade(index) for index in range(len(box.options))]
    penalty = part.penalty / part.marks if to in ("gift", *TAKE_EVERYTHING) else 0
    assert sorted(shares) == pytest.approx([-penalty] * (len(shares) - 1) + [1], abs=0.005)
    assert len(set(box.options)) == len(box.options) > 1
    right = box.options[shares.index(1)]
    if part.kind == "choice":
        assert box.options == [as_shown(option.text, to) for option in part.options]
        assert part.options[shares.index(1)].correct
        for index, option in enumerate(part.options if box.feedback else ()):
            assert squeezed(option.feedback) in box.feedback(index)
    elif part.kind == "order":
        assert right == lettered(part.order)
    else:
        low, high = part.accepted
        values = [float(re.search(r"-?[\d.]+", each.replace("−", "-"))[0]) for each in box.options]
        assert [low <= value <= high for value in values] == [share == 1 for share in shares]


def check_figure(read, question, to):
    figure = question.figure
    if figure is None or figures.is_key_only(figure):
        assert not read.images
    elif to in WITH_PICTURES:
        (image,) = read.images.values()
        assert image == figures.svg(figure).encode() if "moodle" in to else image[:4] == b"\x89PNG"
        assert read.alt == figures.describe(figure)
    elif figure.needed:
        assert squeezed(figures.describe(figure)) in read.text
        assert figures.words_suffice(figure) or to in ("csv", "json")
