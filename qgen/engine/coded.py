"""Tell a question code from any other source, and find the template that it was made from."""

import re
from itertools import product
from pathlib import Path

from qgen.engine.codes import Code
from qgen.engine.compose import fingerprint
from qgen.engine.library import Library, built_in_revisions, is_folder
from qgen.engine.loading import load
from qgen.errors import QgenError, nearest
from qgen.template.header import id_of
from qgen.template.template import Template


def is_code(source: str, library: Library, beside: Path = Path()) -> bool:
    """Whether it is meant as a code, even a mistyped one."""
    if source in library.bank_paths or library.template_path(source, beside):
        return False
    name, _, tail = source.strip().partition("@")[0].rpartition("-")
    has_tail = re.fullmatch(r"(?=.*\d)[0-9A-Z]{10}", tail) is not None
    if not (has_tail or (len(tail) > 4 and name and library.template_path(name, beside))):
        return False
    return not is_folder(beside / source) and (has_tail or source not in library.concepts)


def template_of(code: Code, library: Library, beside: Path = Path()) -> Template:
    """The template as it was when the code was made: today's file, or an earlier revision."""
    names = (code.template, code.template.lower())
    path = next(filter(None, (library.template_path(name, beside) for name in names)), None)
    if path is None:
        raise QgenError(
            f"There is no template '{code.template}' for this code. "
            f"{nearest(code.template, library.template_paths)} "
            "A template of your own must be in the working folder or its templates folder."
        )
    for each, hide_k in product((path, *built_in_revisions(id_of(path))), (False, True)):
        template = load(each, code.system, (), hide_k)
        if fingerprint(template, code.form) == code.fingerprint:
            return template
    raise QgenError(
        f"The givens or steps of {path} have changed since the code '{code}' was made. "
        "Restore the earlier file, or use the record.json written with the paper."
    )
