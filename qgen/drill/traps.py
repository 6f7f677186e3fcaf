"""Which templates can show a misconception, found without compiling any of them."""

from functools import lru_cache
from pathlib import Path

from qgen import limits
from qgen.engine.slot import Slot
from qgen.errors import QgenError
from qgen.quantities.units import System
from qgen.storage.fields import Fields
from qgen.storage.files import read_text
from qgen.storage.toml_file import read_toml
from qgen.template.systems import for_system


def can_show(slot: Slot, misconception: str) -> bool:
    template, systems = slot.header.path, slot.header.systems
    system = slot.system if slot.system in systems else systems[0]
    try:
        # Most files do not hold the name at all, and searching is far quicker than parsing.
        named = misconception in read_text(template, limits.TEMPLATE_BYTES)
        return named and misconception in _traps(template, system)
    except QgenError:
        return False


@lru_cache(maxsize=512)
def _traps(template: Path, system: System) -> set[str]:
    traps: set[str] = set()
    for ask in Fields(for_system(read_toml(template), system)).items("ask", limits.PARTS):
        traps.update(Fields(ask).texts("mistakes"))
        for option in Fields(ask).items("options", limits.OPTIONS):
            traps.update(Fields(option).texts("mistake"))
    return traps
