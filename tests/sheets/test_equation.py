import pytest

from qgen.model.text import Math
from qgen.sheets.equation import equation
from qgen.sheets.latex.escaping import formula, words
from qgen.sheets.word.runs import displayed, runs

STACKED = '<span class="fr">'


@pytest.mark.parametrize(
    ("latex", "source"),
    [
        (r"\frac{{\pi }^{2}\,E\,I}{{L_{\text{e}}}^{2}}", r"\frac{\pi^{2}\,E\,I}{L_{\text{e}}^{2}}"),
        (r"\sqrt[3]{\bar{\lambda }} \lt \pi x", r"\sqrt[3]{\bar{\lambda}} < \pi x"),
        (r"{0.658}^{\frac{a}{b}}", "0.658^{a/b}"),
        (r"{(20\,\mathrm{mm})}^{4}", r"{(20\,\text{mm})}^{4}"),
        (r"\left\lceil a - 1\right\rceil ", r"\left\lceil a - 1 \right\rceil"),
        (r"30{}^\circ\%\$", r"30\text{°}\text{\%}\text{\$}"),
    ],
)
def test_a_formula_keeps_its_meaning_in_latex(latex, source):
    assert formula(Math(STACKED, latex, "x")) == f"${source}$"


def test_a_formula_is_a_word_equation():
    xml = displayed([Math(STACKED, r"\sqrt{\frac{I}{{r_{\text{x}}}^{2}}}", "")])
    opened = [piece.partition(">")[0] for piece in xml.split("<m:")]
    structure = ["rad", "f", "num", "den", "sSubSup", "sub", "sup"]
    assert [tag for tag in opened if tag in structure] == structure


def test_a_fraction_is_level_only_where_the_page_has_it_so():
    assert formula(Math("a/b", r"\frac{a}{b}", "a/b")) == "$a/b$"
    assert formula(Math("(a + 1)/b", r"\frac{a + 1}{b}", "(a + 1)/b")) == "(a + 1)/b"


@pytest.mark.parametrize(
    "latex",
    [r"\input{x}", r"\text{\input{x}}", "^^5cinput{x}", "a}", "{a", "a^{1}^{2}", "\\", "{" * 999],
)
def test_what_qgen_never_writes_is_printed_in_its_plain_form(latex):
    math = Math("<i>a</i>", latex, "50%")
    assert equation(math) is None
    assert formula(math) == r"50\%"
    assert ">50%</w:t>" in displayed([math])


def test_signs_in_a_formula_stay_signs():
    math = Math("a", r"$%\text{^^5c<w:p>}", "a")
    hat = r"\textasciicircum{}"
    assert formula(math) == rf"$\text{{\$}}\text{{\%}}\text{{{hat}{hat}5c<w:p>}}$"
    assert "&lt;w:p&gt;" in displayed([math])


@pytest.mark.parametrize(
    ("plain", "source"),
    [
        (r"\input{x} 5% & #_", r"\textbackslash{}input\{x\} 5\% \& \#\_"),
        ("[a] -- <<", "{}[a] -{}- <{}<"),
        ("σ₁ ≤ 2 mm⁴", r"$\sigma$\textsubscript{1} $\le$ 2 mm\textsuperscript{4}"),
        ("Łucja Müller\x00\u200e", "Łucja Müller"),
        ("Nguyễn", r"Nguy\nonlatin{ễ}{e}n"),
        ("Νίκη 李", r"\nonlatin{Νίκη}{????} \nonlatin{李}{?}"),
    ],
)
def test_words_stay_words_in_latex(plain, source):
    assert words(plain) == source


def test_word_raises_a_power_and_marks_a_right_to_left_name():
    assert '"superscript"/></w:rPr><w:t xml:space="preserve">−4<' in runs("10⁻⁴ m")
    assert '<w:rtl/></w:rPr><w:t xml:space="preserve">مريم علي<' in runs("مريم علي · 7")
