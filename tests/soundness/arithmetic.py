"""Work out a printed line of numbers and units, as a student with a calculator would."""

import math
import re
from functools import cache

from tests.validation.printed import REGISTRY

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_LEVEL = str.maketrans(_RAISED, "0123456789-")
_UNIT = rf"(?:lbm|lb|[kMG]?Pa|[kM]?N|[kp]si|kip|kg|[cm]?m|in|ft|rad|°[CF]|%)(?![a-z(])[{_RAISED}]*"
_QUANTITY = re.compile(
    rf"(\$)?(\d+(?:\.\d+)?(?:/\d+)?)((?: × 10[{_RAISED}]+)*)"
    rf"(°(?![CF])|(?: ?/| ){_UNIT}(?:[·/]{_UNIT})*)?"
)
_PINT_NAMES = {"lbm": "pound", "lb": "lbf", "°C": "delta_degC", "°F": "delta_degF", "°": "degree"}
_FUNCTIONS = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "ceil", "floor", "pi")},
    **{"arcsin": math.asin, "arccos": math.acos, "arctan": math.atan, "ln": math.log},
    **{"sec": lambda x: 1 / math.cos(x), "sqrt": math.sqrt, "fourth": lambda x: x**0.25},
    **{"cbrt": math.cbrt, "log": math.log10},
}


def _powers(text):
    return re.sub(f"[{_RAISED}]+", lambda found: f"**({found[0].translate(_LEVEL)})", text)


@cache
def _size(unit):
    spelt = re.sub("lbm|lb|°[CF]?", lambda found: _PINT_NAMES[found[0]], _powers(unit))
    return REGISTRY(f"1 {spelt}".replace("·", "*")).to_base_units().magnitude


def worked_out(printed):
    """In SI base units."""

    def in_si(found):
        scale = _powers(found[3]).replace("×", "*")
        return f"({found[2]}{scale} * {_size(found[4] or ' * 1')})"

    source = _powers(_QUANTITY.sub(in_si, printed))
    source = re.sub(r"\|([^|]*)\|", r"abs(\1)", source)
    signs = {"×": "*", "−": "-", "^": "**", "π": "pi", "√": "sqrt", "∛": "cbrt", "∜": "fourth"}
    signs |= {"⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")", "≤": "<=", "≥": ">=", "≠": "!="}
    source = (
        source.translate(str.maketrans(signs)).replace(" = ", " == ").replace(", else", " else")
    )
    return eval(source, dict(_FUNCTIONS))
