"""Question codes, such as round-strut-7K3QX9D2MF.

The ten characters hold 25 bits of variant number, 2 of rules, 1 of unit system, 2 of form,
15 of the template's fingerprint, and a check character. Pinned givens follow, as in @d=20mm.
"""

from dataclasses import dataclass

from qgen.errors import QgenError
from qgen.model.question import Form
from qgen.quantities.units import SYSTEMS, System
from qgen.template.variant import Pins

VARIANTS = 2**25
FINGERPRINTS = 2**15
# Which rules made the options or the faulty working. A question with neither keeps the first.
FIRST_RULES, RULES = 0, 1

_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_LOOKALIKES = str.maketrans("OIL", "011")
_FORMS: tuple[Form, ...] = ("numeric", "choice", "error", "choice")  # the last is sorted
_SORTED = 3


@dataclass(frozen=True)
class Code:
    template: str
    number: int
    system: System
    form: Form
    fingerprint: int
    pins: Pins = ()
    rules: int = FIRST_RULES
    sorts_options: bool = False

    def __str__(self) -> str:
        form = _SORTED if self.sorts_options else _FORMS.index(self.form)
        flags = self.rules << 3 | SYSTEMS.index(self.system) << 2 | form
        bits = self.number << 20 | flags << 15 | self.fingerprint
        places = [bits >> shift & 31 for shift in range(40, -1, -5)]
        tail = "".join([_ALPHABET[place] for place in (*places, _check(places))])
        return f"{self.template}-{tail}" + "".join(f"@{name}={value}" for name, value in self.pins)


def _check(places: list[int]) -> int:
    # Odd weights, so that any one wrong character changes it.
    return sum((2 * index + 1) * place for index, place in enumerate(places)) % 32


def read_code(typed: str) -> Code:
    head, *pins = typed.strip().split("@")
    template, _, tail = head.rpartition("-")
    places = [_ALPHABET.find(letter) for letter in tail.upper().translate(_LOOKALIKES)]
    if not template or len(places) != 10 or -1 in places:
        raise QgenError(
            f"'{typed}' is not a question code. Copy it again from the key: "
            "a template's name, a hyphen, then ten letters and digits."
        )
    if _check(places[:-1]) != places[-1]:
        raise QgenError(
            f"'{typed}' is not a question code: a character is mistyped. Copy it again."
        )
    bits = sum(place << shift for place, shift in zip(places, range(40, -1, -5), strict=False))
    flags = bits >> 15 & 31
    rules, is_sorted = flags >> 3, flags & 3 == _SORTED
    if rules > RULES or (is_sorted and rules == FIRST_RULES):
        raise QgenError(
            f"The code '{typed}' is mistyped or from a newer qgen. Check it, or upgrade."
        )
    pinned = tuple((name, value) for name, _, value in (pin.partition("=") for pin in pins))
    system, form = SYSTEMS[flags >> 2 & 1], _FORMS[flags & 3]
    return Code(template, bits >> 20, system, form, bits % FINGERPRINTS, pinned, rules, is_sorted)
