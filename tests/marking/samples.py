"""Small templates, and ways to save and read the files of a class."""

import csv
from pathlib import Path

from openpyxl import Workbook

from tests.writing import SAMPLES

RECORD = SAMPLES.parent / "record-format-1.json"

_HEAD = 'title = "{0}"\nconcept = "{0}"\ndifficulty = "easy"\nunits = "si"\n'


def _mistake(name, change):
    words = f'symptom = "made the slip {name}"\nquestion = "Why?"\ncorrection = "Mend {name}."'
    return f"[mistakes.{name}]\n{words}\nchange.{change}\n"


TEMPLATES = {
    "post": """question = "A fixed-free post {{ L }} long has a diameter of {{ d }}."
[given]
E = "200 GPa"
K = "2"
L = "1.5..6 by 0.05 m"
d = "40..90 mm"
[steps]
Le = { is = "K * L", why = "Effective length" }
I = { is = "pi * d^4 / 64", why = "Second moment of area" }
Pcr = { is = "pi^2 * E * I / Le^2", why = "Euler's load" }
[[ask]]
find = "Le"
prompt = "Find the effective length."
unit = "m"
marks = 1
mistakes = ["no-k"]
[[ask]]
find = "Pcr"
prompt = "Find the Euler load."
unit = "kN"
marks = 3
mistakes = ["polar", "one-pi"]
"""
    + _mistake("no-k", 'Le = "L"')
    + _mistake("polar", 'I = "pi * d^4 / 32"')
    + _mistake("one-pi", 'Pcr = "pi * E * I / Le^2"'),
    "safe-load": """question = "Two struts share a load. Together they buckle at {{ P }}."
[given]
P = "100..900 by 2 kN"
fos = "2"
[steps]
P_each = { is = "P / 2", why = "Share" }
P_safe = { is = "P_each / fos", why = "Safe load" }
[[ask]]
find = "P_safe"
prompt = "Find the safe load of one strut."
unit = "kN"
marks = 2
mistakes = ["unshared", "unfactored"]
"""
    + _mistake("unshared", 'P_each = "P"')
    + _mistake("unfactored", 'P_safe = "P_each"'),
    "recall": """question = "A slender strut is made of a stronger steel."
[[ask]]
name = "effect"
prompt = "What happens to its Euler load?"
options = [
    { text = "Nothing", correct = true },
    { text = "It rises" },
    { text = "It falls" },
    { text = "It doubles" },
]
""",
    "explain": """question = "A ruler is pushed from its ends."
[[ask]]
name = "reason"
prompt = "Explain why it bows."
answer = "Straight is no longer stable."
marks = 3
""",
    "few": """question = "A fixed-free post is {{ L }} long."
[given]
L = "2, 3, 4, 5, 6 m"
[steps]
Le = { is = "2 * L", why = "Effective length" }
[[ask]]
find = "Le"
unit = "m"
""",
}


def template(folder, name):
    path = folder / f"{name}.toml"
    path.write_text(_HEAD.format(name) + TEMPLATES[name], encoding="utf-8")
    return str(path)


def save(path, rows, separator=",", encoding="utf-8"):
    if path.suffix == ".xlsx":
        book = Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)
    else:
        with path.open("w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=separator).writerows(rows)
    return path


def load(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))
