import pickle
from itertools import combinations, pairwise

import pytest
from openpyxl import load_workbook

from qgen.engine.plan import plan
from qgen.errors import QgenError
from qgen.model.question import Student
from qgen.model.request import Request
from qgen.papers.dealing import deal_papers, file_stem
from qgen.rosters.grid import GridRow, grid_rows, write_grid
from qgen.rosters.roster import read_roster
from tests.marking.samples import load, template
from tests.writing import SAMPLES


@pytest.fixture(scope="module")
def deal(tmp_path_factory):
    folder = tmp_path_factory.mktemp("templates")
    paths = {name: template(folder, name) for name in ("post", "recall", "few")}

    def dealt(source="post", count=1, style=None, seed=1, **whom):
        request = Request((paths.get(source, source),), count, seed, style=style)
        return [each.paper() for each in deal_papers(plan(request), **whom).papers]

    return dealt


def numbered(count, step=1):
    return [Student(f"Student {n}", f"s{980 + n * step:05}") for n in range(count)]


def unnumbered(count):
    return [Student(f"Student {chr(0x4E00 + n)}") for n in range(count)]


def answer(paper, question=0, part=-1):
    return paper.questions[question].parts[part].value


def blank_grid(papers):
    return grid_rows(papers[0].questions, [GridRow(p.label, p.student, p.check) for p in papers])


def gap(a, b):
    return abs(a - b) / max(a, b)


def problem(question):
    return question.template, tuple(given.value for given in question.givens)


@pytest.mark.parametrize("style", ["numeric", "mixed", "error"])
@pytest.mark.parametrize("whom", [{"versions": 8}, {"students": numbered(8)}], ids=str)
def test_papers_differ_only_in_their_numbers(deal, style, whom):
    papers = deal(str(SAMPLES / "two-branches.toml"), 2, style, **whom)
    shapes = {
        tuple((q.template, q.form, *((p.kind, p.marks, p.unit) for p in q.parts)) for q in paper)
        for paper in (each.questions for each in papers)
    }
    assert len(shapes) == 1
    assert len({tuple(map(problem, paper.questions)) for paper in papers}) == 8


def test_versions_never_repeat_and_neighbours_cannot_copy(deal):
    papers = deal(count=2, versions=60)
    assert [paper.label for paper in papers] == [str(n) for n in range(1, 61)]
    assert len({problem(q) for paper in papers for q in paper.questions}) == 120
    for a, b in pairwise(papers):
        assert min(gap(answer(a, q, p), answer(b, q, p)) for q in (0, 1) for p in (0, 1)) >= 0.05
    assert min(gap(answer(a), answer(b)) for a, b in combinations(papers[:12], 2)) >= 0.05
    assert deal(count=2, versions=7) == papers[:7]


def test_few_variants_are_reused_with_a_notice(deal):
    told = []
    papers = deal("few", 2, versions=9, notice=told.append)
    assert len(told) == 1
    assert "few has only 5 variants" in told[0]
    assert len({answer(paper, q) for paper in papers[:2] for q in (0, 1)}) == 4
    assert all(answer(paper, 0) != answer(paper, 1) for paper in papers)
    assert all(answer(a, q) != answer(b, q) for a, b in pairwise(papers) for q in (0, 1))


@pytest.mark.parametrize("whom", [{"versions": 24}, {"students": unnumbered(24)}], ids=len)
def test_one_question_for_all_still_has_its_options_shuffled(deal, whom):
    parts = [paper.questions[0].parts[0] for paper in deal("recall", **whom)]
    assert {[option.correct for option in part.options].index(True) for part in parts} == {
        *range(4)
    }


def test_no_student_meets_one_question_twice(deal):
    for paper in deal("few", 5, students=unnumbered(10)):
        assert sorted(answer(paper, q) for q in range(5)) == [4, 6, 8, 10, 12]


def test_a_paper_depends_on_the_seed_and_the_student_alone(deal):
    students = [*numbered(5), *unnumbered(3), Student("Twin", "1"), Student("Twin", "2")]
    before = {paper.student: paper for paper in deal(count=2, students=students)}
    after = deal(count=2, students=[Student("Late", "s00979"), *reversed(students)])
    assert {paper.student: paper for paper in after[1:]} == before
    (renamed,) = deal(count=2, students=[Student("New Name", "s00980")])
    assert (renamed.label, renamed.questions) == (after[-1].label, after[-1].questions)
    assert deal(count=2, seed=2, students=students[:1])[0].questions != after[-1].questions


def test_namesakes_without_ids(deal):
    one = deal(students=[Student("Sam Sample")])
    two = deal(students=[Student("Sam Sample"), Student("Other"), Student("Sam Sample")])
    assert two[0] == one[0]
    assert two[2].label != two[0].label
    assert two[2].questions != two[0].questions


def test_a_seed_keeps_its_papers(deal):
    (paper,) = deal(students=[Student("Ann Example", "007")])
    assert (paper.label, problem(paper.questions[0])) == ("BSN4N2", ("post", (200, 2, 5.9, 43)))
    sizes = [problem(each.questions[0])[1][2:] for each in deal(versions=3)]
    assert sizes == [(2.75, 66), (5.55, 61), (3.75, 42)]


@pytest.mark.parametrize("step", [1, 10])
def test_ids_in_sequence_are_all_apart(deal, step):
    told = []
    papers = deal(students=numbered(40, step), notice=told.append)
    assert min(gap(answer(a), answer(b)) for a, b in combinations(papers, 2)) >= 0.05
    if step == 1:  # then neighbours differ in the earlier part too
        assert not told


def test_students_spread_evenly_and_neighbours_who_share_are_named(deal):
    told = []
    papers = deal(students=unnumbered(300), notice=told.append)
    pairs = list(combinations(map(answer, papers), 2))
    # The loads span a factor of 400, so even steps of 7 % give about 85 rungs.
    assert sum(gap(*pair) < 0.04 for pair in pairs) / len(pairs) < 1 / 65
    sharing = [
        (a, b)
        for a, b in pairwise(papers)
        if any(gap(answer(a, 0, part), answer(b, 0, part)) < 0.05 for part in (0, 1))
    ]
    assert f"and {len(sharing) - 5} more" in told[-1]
    for a, b in sharing[:5]:
        assert f"{a.student.name} and {b.student.name} (Q1)" in told[-1]


@pytest.mark.parametrize(
    "whom", [{"versions": 0}, {"versions": 5001}, {"students": []}, {"versions": 2, "students": []}]
)
def test_counts_are_checked(deal, whom):
    with pytest.raises(QgenError, match=r"`versions`|`students`"):
        deal(**whom)


def test_a_dealt_paper_pickles(tmp_path):
    (dealt,) = deal_papers(plan(Request((template(tmp_path, "post"),), 2, 1)), versions=1).papers
    assert pickle.loads(pickle.dumps(dealt)).paper() == dealt.paper()


@pytest.mark.parametrize(
    ("name", "stem"),
    [
        ("../x", "x-B2"),
        ("<b>", "b-B2"),
        ("=1+1", "1-1-B2"),
        ("..", "paper-B2"),
        ("山 田", "山-田-B2"),
    ],
)
def test_file_names_are_safe(name, stem):
    assert file_stem("B2", Student(name)) == stem


def test_the_grid_is_blank_and_keeps_text_as_text(deal, tmp_path):
    students = [Student("=1+1", "007"), Student("<b>", "1e5"), Student("-x", "@a")]
    papers = deal(students=students)
    as_csv, as_xlsx = write_grid(tmp_path, blank_grid(papers))
    assert load(as_csv)[0] == {
        **{"Name": "'=1+1", "ID": "007", "Paper": papers[0].label},
        **{"Q1a (m)": "", "Q1b (kN)": "", "Check": papers[0].check},
    }
    cells = [cell for row in load_workbook(as_xlsx).active for cell in row if cell.value]
    assert len(cells) == 6 + 3 * 4
    assert {cell.data_type for cell in cells} == {"s"}
    assert read_roster(as_csv) == read_roster(as_xlsx) == students
    first = as_xlsx.read_bytes()
    write_grid(tmp_path, blank_grid(papers))
    assert as_xlsx.read_bytes() == first
