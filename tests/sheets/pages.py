"""Small inputs, and ways to read the pages back."""

import html
import json
import re

from pypdf import PdfReader

from qgen.model.question import Student

SEED = 873_291

STUDENTS = [
    Student("=1+1", "001"),
    Student("<b>", "002"),
    Student("../x", "003"),
    Student("CON", "004"),
    Student("Student A", "005"),
    Student("Student A", "006"),
    Student('Студент "Б" </style>\\', "007"),
]

# 6 kN on 120 mm² is 50 MPa. Two of its mistakes both give 100 MPa.
STRESS = """
title = "Secret title"
concept = "samples"
difficulty = "easy"
question = "A bar <i>& tie</i> of area {{ A }} carries {{ P }}."

[given]
A = { si = "%(areas)s mm^2", us = "1..9 by 1 in^2" }
P = { si = "6 kN", us = "6 kip" }

[steps]
sigma = { is = "P / A", why = "Stress" }

[[ask]]
find = "sigma"
marks = 2
mistakes = ["half-area", "two-loads", "half-load"]
%(more)s

[mistakes.half-area]
symptom = "halved the area"
question = "Which area?"
correction = "All of it."
change.sigma = "P / (A / 2)"

[mistakes.two-loads]
symptom = "counted the load twice"
question = "How many loads?"
correction = "One."
change.sigma = "2 * P / A"

[mistakes.half-load]
symptom = "halved the load"
question = "Which load?"
correction = "All of it."
change.sigma = "P / (2 * A)"
"""


def template(folder, name="bar", *, areas="100..900 by 10", more=""):
    path = folder / f"{name}.toml"
    path.write_text(STRESS % {"areas": areas, "more": more}, encoding="utf-8")
    return str(path)


def level(text):
    return " ".join(text.split())


def pdf_pages(path):
    return [level(page.extract_text()) for page in PdfReader(path, strict=True).pages]


def html_words(path):
    source = re.sub(r"(?s)<(style|svg).*?</\1>", "", path.read_text(encoding="utf-8"))
    return level(html.unescape(re.sub(r"<[^>]*>", "", source.replace("</td>", " "))))


def papers(folder):
    return json.loads((folder / "record.json").read_text(encoding="utf-8"))["papers"]


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file()
    }
