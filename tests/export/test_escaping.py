"""A user's words stay words, whatever they look like to a platform."""

import re
import zipfile
from html import unescape

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from qgen.export import export
from qgen.export.escaping import attribute, decimal, latex, words
from qgen.model.request import Request
from qgen.model.text import Math, Text
from tests.export.platforms import READERS, drawn, of, source
from tests.export.readers import qti
from tests.export.readers.common import Page, shown, squeezed

ODD = "<b>x</b> < & &amp; \" ' ] ]]> { } {#1} {1:NUMERICAL:=5} ~ # = :: -> \\n \\( z \\) \\[ $$"
ODD += " @@PLUGINFILE@@/a.png [sound:a.mp3] _____ tab here Ж 柱 عمود 🙂 \\"
SIGNS = [*"<>&\"']{}~#=\\()[$_@:\t\n\r\x00\x0b\u2028 aЖ", "]]>", "@@PLUGINFILE@@", "_____", "&amp;"]


@given(st.lists(st.sampled_from(SIGNS)).map("".join))
def test_words_show_as_typed_and_trigger_nothing(text):
    html = words(text)
    page = Page(html)
    assert page.text == squeezed(text.replace("\x00", " "))
    assert page.tags <= {"span", "br"}
    assert not re.search(r"[{}\[\t\r\n]|]]>|@@|_{5}", html)
    assert not [run for run in page.runs if re.search(r"\\.|\$\$", run)], "MathJax would typeset it"
    etree.fromstring(f"<p>{html}</p>")


@given(st.floats(-1e18, 1e18))
def test_numbers_have_no_exponent(value):
    written = decimal(value)
    assert re.fullmatch(r"-?\d+(\.\d+)?", written)
    assert float(written) == pytest.approx(value, rel=1e-11, abs=1e-300)


@pytest.mark.parametrize("to", sorted(READERS.keys() - {"kahoot"}))
def test_odd_wording_comes_through(to):
    found, _ = of(to, "hostile", variants=1)
    boxes = [box for read in found for box in read.boxes]
    assert all(f"long. {ODD} // A second paragraph" in read.text for read in found)
    assert f"=1+1 {ODD}" in [option for box in boxes for option in box.options]
    assert to == "blackboard" or f"Why {ODD}" in found[0].solution


# Moodle's default list.
EMOTICONS = (
    ":-),:),:-D,;-),:-/,V-.,:-P,:-p,B-),^-),8-),:o),:-(,:(,8-.,:-I,:-X,8-o,P-|,8-[,"
    "(grr),xx-P,|-.,}-],(h),(heart),(y),(n),(martin),( )"
)


@pytest.mark.parametrize("emoticon", EMOTICONS.split(","))
def test_moodle_finds_no_emoticon(emoticon):
    for written in (words(f"a {emoticon}"), latex(Text(("a ", *emoticon)))):
        assert shown(written) == f"a {emoticon}"
        assert emoticon not in unescape(written)
    assert emoticon not in attribute(emoticon)


def test_only_a_long_formula_scrolls_by_itself():
    short, long = (Text((Math("", "x" * n, "x" * n),)) for n in (5, 40))
    assert ["overflow-x:auto" in latex(each) for each in (short, long)] == [False, True]


def test_odd_wording_comes_through_kahoot():
    ((read,), _) = of("kahoot", "hostile-short", 1)
    assert re.fullmatch(r'=1\+\d+ < & " ]]> { } ~ # Ж柱 \\ Which\?', read.text)
    assert sorted(read.boxes[0].options) == ["+1+1", "-1-1", "=A1", "@x"]


def test_an_odd_title_comes_through(tmp_path):
    request = Request((source("hostile"),), 1, seed=1)
    title = drawn(request)[0].title
    moodle = etree.parse(export(request, "moodle", tmp_path).path)
    assert shown(moodle.findtext("question/name/text")) == f"{title} 001"
    with zipfile.ZipFile(export(request, "canvas", tmp_path).path) as bundle:
        (name,) = [each for each in bundle.namelist() if re.fullmatch(r"quiz\w+.xml", each)]
        assert (
            qti.parsed(bundle.read(name)).find(".//section/section").get("title") == f"01b {title}"
        )
