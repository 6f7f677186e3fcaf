import pytest

import qgen
from tests.writing import STRUT, strut

ASK = "[[ask]]"
LE = "effective_length(K, L)"


def error_of(run, path):
    outcome = run("show", path, "--seed", 1)
    assert outcome.exit_code == 2
    assert path.name in outcome.stderr
    return outcome.stderr


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("title", "titel", ["'title' is missing"]),
        ('"Strut"', '""', ["title: it is empty"]),
        ("question =", "qestion =", ["Did you mean 'question'"]),
        ('"easy"', '"esy"', ["difficulty", "Did you mean 'easy'"]),
        ('"easy"', '"easy"\nformat = 2', ["Upgrade qgen"]),
        ('"easy"', '"easy', ["not valid TOML", "line 4"]),
        ('"easy"', '"easy"\nrequire = ["d > 5"]', ["require", "compares a length and a pure"]),
        ('"easy"', '"easy"\nrequire = ["d > L"]', ["'d > L' fails", "Widen the ranges"]),
        ('"easy"', '"easy"\nrequire = ["ends == \'free\'"]', ["never 'free'"]),
        ('"easy"', '"easy"\nfigure = "colum"', ["figure", "Did you mean 'column'"]),
        ("{{ d }}", "{{ diameter }}", ["question", "'diameter' is no given"]),
        ("{{ d }}", "{{ Pcr }}", ["question", "give the answer away"]),
        ("{{ d }}", "{{ d ", ["question", "Write a value as"]),
        ("{{ ends }}", "{{ ends.nme }}", ["Did you mean 'name'"]),
        ('"fixed-free"', '"fixed-fre"', ["given.ends", "Did you mean 'fixed-free'"]),
        ('table = "ends"', 'table = "end"', ["given.ends", "Did you mean 'ends'"]),
        ("by 5 mm", "by 5 mmm", ["given.d", "not a unit"]),
        ('si = "200 GPa", ', "", ["given.E", "no value for 'si'"]),
        (LE, "K + L", ["steps.Le", "a pure number and a length"]),
        (LE, "K L", ["steps.Le", "* for every product"]),
        (LE, "sin(L)", ["steps.Le", "pure number"]),
        (LE, "Pcr / E", ["steps.Le", "before it is worked out"]),
        (LE, "efective_length(K, L)", ["Did you mean 'effective_length'"]),
        (LE, "effective_length(L)", ["effective_length(K, L)"]),
        ('why = "Eff', 'unit = "kN", why = "Eff', ["steps.Le", "gives a length"]),
        (ASK, f'x = {{ solve = "x = cos(x)" }}\n{ASK}', ["steps.x", "between"]),
        (ASK, f'x = "sqrt(-K)"\n{ASK}', ["step 'x' has no value"]),
        ('find = "Pcr"', 'find = "Pc"', ["ask 1", "Did you mean 'Pcr'"]),
        ('find = "Pcr"', 'find = "Pcr"\nunit = "mm"', ["ask 1", "gives a force"]),
        ('find = "Pcr"', 'find = "Pcr"\ntolerance = 2', ["tolerance", "0.001 to 0.25"]),
        ('"ignores-k"', '"ignore-k"', ["Did you mean 'ignores-k'"]),
        ('"ignores-k"', '"wall-once"', ["wall-once", "changes nothing"]),
    ],
)
def test_an_error_names_the_file_the_key_and_the_mend(run, tmp_path, old, new, says):
    message = error_of(run, strut(tmp_path, (old, new)))
    assert [words for words in says if words not in message] == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (LE, "__import__('os').mkdir('made')"),
        (LE, "open('made', 'w')"),
        (LE, "L.__class__"),
        (LE, "[L for L in range(9)]"),
        (LE, "(lambda: L)()"),
        (LE, "L * 9^9^9^9"),
        (LE, "(" * 240 + "L" + ")" * 240 + "x"),
        (LE, "-" * 400 + "L"),
        (LE, "L + " * 200 + "L"),
        (LE, "tube_I(" * 25 + "L" + ", L)" * 25),
        ("20..40 by 5 mm", "1..999999999999 mm"),
        ("{{ d }}", "{{ d.__class__.__mro__ }}"),
        ("{{ d }}", "{{ lipsum(9999999) }}"),
        ("{{ d }}", "{{ 'a' * 9999999999 }}"),
        ("{{ d }}", "{{ d | center(9999999999) }}"),
        ("{{ d }}", "{{ 9 ** 9 ** 9 }}"),
        ("{{ d }}", "{% for a in ends %}{% endfor %}"),
        ("{{ d }}", "{% include 'strut.toml' %}"),
        ("{{ d }}", "{{ " + "(" * 2000 + "d" + ")" * 2000 + " }}"),
        ('"Strut"', "[" * 5000),
        ('title = "Strut"', "a." * 50_000 + "a = 1"),
        ('"Strut"', '"' + "x" * 300_000 + '"'),
    ],
    ids=lambda text: text[:30],
)
def test_a_strangers_template_cannot_run_read_or_hang(run, tmp_path, old, new):
    error_of(run, strut(tmp_path, (old, new)))
    assert [path.name for path in tmp_path.iterdir()] == ["strut.toml"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_a_template_and_a_bank_load_the_same_however_saved(tmp_path, encoding, line_end):
    def drawn(encoding, line_end):
        files = {
            "strut": STRUT.replace("A rod", "A café’s rod"),
            "quiz": 'title = "É"\n[[section]]\ntitle = "É"\nfrom = "strut"\n',
        }
        folder = tmp_path / encoding
        folder.mkdir()
        for name, text in files.items():
            (folder / f"{name}.toml").write_bytes(text.replace("\n", line_end).encode(encoding))
        return qgen.draw(qgen.Request((folder / "quiz.toml",), seed=1))

    (question,) = drawn(encoding, line_end)
    assert [question] == drawn("utf-8", "\n")
    assert (question.section, question.stem.plain[:12]) == ("É", "A café’s rod")


def test_wording_stays_text_and_backticks_typeset(tmp_path):
    path = strut(tmp_path, ("A rod", "<b>{#1} & `sigma_cr < fy` `not: maths`"))
    (question,) = qgen.draw(qgen.Request((path,), count=1, seed=1))
    assert question.stem.plain.startswith("<b>{#1} & σcr < fy `not: maths`")
    assert question.stem.html.startswith("&lt;b&gt;{#1} &amp; <span")


@pytest.mark.parametrize("words", ["Стержень".encode("cp1251"), "σ".encode() + b" \xe9"])
def test_an_unclear_encoding_is_refused_not_garbled(run, tmp_path, words):
    path = tmp_path / "strut.toml"
    path.write_bytes(STRUT.encode().replace(b"A rod", words))
    assert "line 5: the encoding is unclear" in error_of(run, path)
