"""A scene as PNG, for platforms that take no SVG."""

import io
import math
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import cycle, pairwise

from PIL import Image, ImageDraw, ImageFont

from qgen.figures import fonts, lettering
from qgen.figures.scene import BEFORE_ANCHOR, Disc, Pen, Point, Scene, Shape
from qgen.figures.settings import Label

SCALE = 2  # pixels to a px
SAMPLES = 3  # Pillow's lines are jagged, so they are drawn this much larger and then reduced
FINE = SCALE * SAMPLES
_TALL, _BASELINE, _PAD = 18 * SCALE, 13 * SCALE, 2 * SCALE  # a label's own small image

_SIXTEEN_GREYS = [round(grey / 17) for grey in range(256)]
_PALETTE = [level * 17 for level in range(16) for _ in "rgb"]


def write(scene: Scene) -> bytes:
    left, top, width, height = scene.frame()
    parts = list(scene.flattened(-left, -top))
    large = Image.new("L", (width * FINE, height * FINE), 255)
    canvas = ImageDraw.Draw(large)
    for x, y, part in parts:
        for pen, shapes in sorted(part.shapes.items()):
            for shape in shapes:
                _draw(canvas, pen, shape, x, y)
    image = large.reduce(SAMPLES)
    for x, y, part in parts:
        for note in part.notes:
            mask = _letters(note.label)
            before = _PAD + (mask.width - 2 * _PAD) * BEFORE_ANCHOR[note.anchor]
            across, down = (note.x + x) * SCALE, (note.y + y) * SCALE
            above = _BASELINE - 4 * SCALE
            if note.turned:
                corner = round(across - above), round(down + before - mask.width)
                mask = mask.transpose(Image.Transpose.ROTATE_90)
            else:
                corner = round(across - before), round(down - above)
            image.paste(0, corner, mask)
    image = image.point(_SIXTEEN_GREYS)
    image.putpalette(_PALETTE)
    file = io.BytesIO()
    image.save(file, "PNG", bits=4, dpi=(96 * SCALE, 96 * SCALE))
    return file.getvalue()


def _draw(canvas: ImageDraw.ImageDraw, pen: Pen, shape: Shape, dx: float, dy: float) -> None:
    width = round(pen.width * FINE)
    if isinstance(shape, Disc):
        x, y = (shape.x + dx) * FINE, (shape.y + dy) * FINE
        r = shape.radius * FINE + width / 2
        canvas.ellipse((x - r, y - r, x + r, y + r), pen.fill, pen.grey if width else None, width)
        return
    points = [((x + dx) * FINE, (y + dy) * FINE) for x, y in shape]
    if pen.fill is not None:
        canvas.polygon(points, pen.fill)
        points += points[:2]
    if width:
        for stroke in _dashed(points, pen.dashes) if pen.dashes else [points]:
            canvas.line(stroke, pen.grey, width, "curve")


def _dashed(points: list[Point], dashes: tuple[float, ...]) -> Iterator[list[Point]]:
    lengths = cycle(dashes)
    stroke, inked, left = [points[0]], True, next(lengths) * FINE
    for start, end in pairwise(points):
        while (rest := math.dist(start, end)) > left:
            share = left / rest
            start = start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share
            if inked:
                yield [*stroke, start]
            stroke, inked, left = [start], not inked, next(lengths) * FINE
        left -= rest
        stroke.append(end)
    if inked:
        yield stroke


@cache
def _font(style: lettering.FontStyle) -> ImageFont.FreeTypeFont:
    face = fonts.SANS_ITALIC if style == "italic" else fonts.SANS_REGULAR
    pixels = round(SCALE * (lettering.SUB_SIZE if style == "sub" else lettering.SIZE))
    file = io.BytesIO(face.path.read_bytes())
    return ImageFont.truetype(file, pixels, layout_engine=ImageFont.Layout.BASIC)


@lru_cache(maxsize=512)
def _letters(label: Label | str) -> Image.Image:
    runs = [(words, style, _font(style)) for words, style in lettering.runs(label)]
    length = sum(font.getlength(words) for words, _, font in runs)
    mask = Image.new("L", (math.ceil(length) + 2 * _PAD, _TALL))
    x = float(_PAD)
    for words, style, font in runs:
        y = _BASELINE + (lettering.SUB_DROP * SCALE if style == "sub" else 0)
        ImageDraw.Draw(mask).text((x, y), words, 255, font, anchor="ls")
        x += font.getlength(words)
    return mask
