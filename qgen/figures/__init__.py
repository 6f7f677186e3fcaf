"""Figures drawn from a variant's values: as SVG, PNG, words, or a sketch for the terminal."""

from collections.abc import Mapping

from qgen.errors import QgenError, nearest
from qgen.question import Figure, Setting

KINDS = {
    "column": "ends length load section braces segments spring eccentricity bow moment heat mode "
    "buckled",
    "columns": "ends length load section names",
    "planes": "ends ends_x ends_y braces_x braces_y segments_x segments_y length load section",
    "section": "section other names",
    "modes": "ends modes length load names",
    "curve": "E fy curves a robertson alpha slenderness",
    "truss": "angle left_angle right_angle span height length load",
    "bracket": "strut angle span height length load",
    "spring-bar": "spring stiffness length load",
    "plate": "edges width length thickness stress",
    "cylinder": "radius diameter thickness length load",
    "beam": "supports length load uniform_load section",
}


def check(kind: str, settings: Mapping[str, Setting]) -> None:
    if kind not in KINDS:
        raise QgenError(f"There is no figure of kind '{kind}'. {nearest(kind, KINDS)}")
    known = [*KINDS[kind].split(), "key_only"]
    for name in settings:
        if name not in known:
            raise QgenError(f"The {kind} figure has no setting '{name}'. {nearest(name, known)}")


def defaults(kind: str, names: Mapping[str, str]) -> dict[str, object]:
    usual = {"ends": "ends", "length": "L"}
    return {"kind": kind} | {key: name for key, name in usual.items() if name in names}


def is_key_only(figure: Figure) -> bool:
    return figure.settings.get("key_only") is True
