"""Units as students spell them, in any letter case."""

from qgen.quantities.units import KNOWN

# A unit's name, and other words for it. A plural in -s needs no entry.
_WORDS = {
    "N": "newton",
    "kN": "kilonewton",
    "MN": "meganewton",
    "lbf": "lb pound poundforce #",
    "lbm": "lb pound poundmass",
    "kip": "klb klbf kipf kilopound",
    "mm": "millimetre millimeter",
    "cm": "centimetre centimeter",
    "m": "metre meter",
    "in": 'inch inches "',
    "ft": "foot feet '",
    "Pa": "pascal",
    "kPa": "kilopascal",
    "MPa": "megapascal",
    "GPa": "gigapascal",
    "ksi": "kpsi",
    "10^6 psi": "msi mpsi",
    "lbf/ft^2": "psf",
    "kip/ft^2": "ksf",
    "lbf/ft": "plf",
    "kip/ft": "klf",
    "lbm/ft^3": "pcf",
    "g": "gram",
    "kg": "kilogram kilo",
    "s": "sec second",
    "K": "kelvin",
    "degC": "c celsius centigrade",
    "degF": "f fahrenheit",
    "rad": "radian",
    "deg": "° degree",
    "%": "percent pct",
    "$": "dollar usd",
    # Pint gives the size of these, and is loaded only when one is typed.
    "GN": "giganewton",
    "daN": "",
    "kgf": "",
    "tf": "",
    "km": "kilometre kilometer",
    "dm": "",
    "um": "μm micron micrometre micrometer",
    "yd": "yard",
    "bar": "",
    "tonne": "t",
    "J": "joule",
    "kJ": "kilojoule",
    "Hz": "hertz",
    "mrad": "",
}

# Typed in just this case, these are milli- and not mega-.
EXACT = {"mN": "10^-3 N", "mPa": "10^-3 Pa"}


def _by_word() -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for name in dict.fromkeys([*_WORDS, *KNOWN]):
        own = [name.lower()] if name.isalpha() or name in KNOWN else []
        for word in (*own, *_WORDS.get(name, "").split()):
            names.setdefault(word, []).append(name)
    return names


# Each word in lower case, and the units that it may mean, the likeliest first.
MEANINGS = _by_word()
