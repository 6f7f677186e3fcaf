"""QTI against IMS's schemas, which are not ours to ship."""

import zipfile

from lxml import etree

from qgen.export import export
from qgen.model.request import Request
from tests.conftest import ROOT, lacking
from tests.export.platforms import OWN
from tests.writing import SAMPLES

SCHEMAS = ROOT.parent / "shared" / "schemas"


def schema(name):
    if not (SCHEMAS / name).is_file():
        lacking(f"the IMS schemas, in {SCHEMAS}")
    return etree.XMLSchema(etree.parse(SCHEMAS / name, etree.XMLParser(no_network=True)))


def documents(to, folder):
    """From a timed paper with every kind of part, every form and negative marking."""
    sections = [
        f"[[section]]\nfrom = ['{SAMPLES}', '{OWN}']\n"
        f"count = {count}\nstyle = '{style}'\npenalty = 0.25"
        for style, count in (("numeric", 14), ("choice", 14), ("error", 2))
    ]
    bank = folder / "bank.toml"
    bank.write_text("\n".join(["title = 'A <&> \"b\"'\nminutes = 30", *sections]), encoding="utf-8")
    for request in (
        Request((str(bank),), 30, seed=1),
        Request((str(OWN), "default"), variants=1, seed=1),
    ):
        with zipfile.ZipFile(export(request, to, folder, force=True).path) as bundle:
            for name in bundle.namelist():
                if name.endswith(".xml"):
                    yield name, etree.fromstring(bundle.read(name))


def test_canvas_is_valid_qti_1_2(tmp_path):
    qti = schema("qti12/ims_qtiasiv1p2.xsd")
    quizzes = [
        root
        for name, root in documents("canvas", tmp_path)
        if name.endswith(f"{root[0].get('ident')}.xml")
    ]
    assert len(quizzes) == 2
    for quiz in quizzes:
        qti.assertValid(quiz)


def test_qti_2_1_is_valid(tmp_path):
    qti, package = schema("qti21/qtiv2p1/imsqti_v2p1.xsd"), schema("qti21/imscp_v1p1.xsd")
    found = list(documents("qti21", tmp_path))
    assert len(found) > 40
    for name, root in found:
        (package if name == "imsmanifest.xml" else qti).assertValid(root)
