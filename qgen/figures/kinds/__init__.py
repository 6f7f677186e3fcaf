"""The kinds of figure, by the names that templates use."""

from qgen.figures.kind import FigureKind
from qgen.figures.kinds.beam import Beam
from qgen.figures.kinds.column import Column
from qgen.figures.kinds.columns import Columns
from qgen.figures.kinds.curve import Curve
from qgen.figures.kinds.cylinder import Cylinder
from qgen.figures.kinds.modes import Modes
from qgen.figures.kinds.planes import Planes
from qgen.figures.kinds.plate import Plate
from qgen.figures.kinds.section import SectionFigure
from qgen.figures.kinds.spring_bar import SpringBar
from qgen.figures.kinds.truss import Bracket, Truss

KINDS: dict[str, type[FigureKind]] = {
    "column": Column,
    "columns": Columns,
    "planes": Planes,
    "section": SectionFigure,
    "modes": Modes,
    "curve": Curve,
    "truss": Truss,
    "bracket": Bracket,
    "spring-bar": SpringBar,
    "plate": Plate,
    "cylinder": Cylinder,
    "beam": Beam,
}
