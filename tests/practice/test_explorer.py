"""The explorer's numbers, against finite elements and arithmetic that share no code with it."""

import math

import numpy as np
import pytest

from tests.validation.finite_elements import buckling_modes, evenly


def test_k_and_the_shape_for_every_end_condition_and_bracing(visit):
    modes = visit().page.evaluate(
        """Object.keys(EXPLORER.ends).flatMap((ends) => [0, 1, 2, 3].map((braces) => {
          const { K, mode } = solveColumn(ends, braces, "circle", { E: 1, fy: 1, L: 1, d: 1 });
          return [ends, braces, K, mode.points];
        }))"""
    )
    assert len(modes) == 24
    for ends, braces, factor, points in modes:
        (load, *_), (shape, *_) = buckling_modes(ends, braces=evenly(braces))
        assert factor == pytest.approx(math.pi / math.sqrt(load), rel=2e-3), (ends, braces)
        heights, sways = np.array(points).T
        sampled = np.interp(heights, np.linspace(0, 1, len(shape)), shape)
        peak = np.argmax(abs(sways))
        assert sways == pytest.approx(sampled * sways[peak] / sampled[peak], abs=0.01), ends


def shown(student, name):
    words = student.text(f'#column-numbers div:has(dt:has-text("{name}")) dd')
    return float(words.split()[0])


def slide(student, name, words):
    """Move a slider to the stop that reads so."""
    student.page.locator(f"#set-{name}").evaluate(
        """(slider, words) => {
          for (let stop = 0; stop <= slider.max; stop++) {
            slider.value = stop;
            slider.dispatchEvent(new Event("input", { bubbles: true }));
            if (slider.ariaValueText.replace("\\u00a0", " ") === words) return;
          }
          throw new Error(`no stop reads ${words}`);
        }""",
        words,
    )


@pytest.fixture
def student(visit):
    student = visit()
    student.page.click("nav >> text=Explore")
    return student


def test_each_section_buckles_about_its_weak_axis(student):
    """Steel, pinned and 5 m long, with d = 100, b = 80, h = 120 and t = 5 mm."""
    sections = {
        "circle": (math.pi * 50**2, math.pi * 50**4 / 4),
        "tube": (math.pi * (50**2 - 45**2), math.pi * (50**4 - 45**4) / 4),
        "rect": (80 * 120, 120 * 80**3 / 12),
        "box": (80 * 120 - 70 * 110, (120 * 80**3 - 110 * 70**3) / 12),
        "i": (2 * 80 * 5 + 110 * 5, (10 * 80**3 + 110 * 5**3) / 12),
    }
    for section, (area, moment) in sections.items():
        student.page.select_option("[name=section]", section)
        assert shown(student, "Slenderness") == pytest.approx(5000 / (moment / area) ** 0.5, 1e-3)
        euler = math.pi**2 * 200 * moment / 5000**2
        assert shown(student, "Capacity, by Euler") == pytest.approx(euler, 1e-3)


def test_the_point_moves_from_eulers_curve_to_johnsons(student):
    """A 4 in round bar of A36 steel has r = 1 in, so its slenderness is its length in inches."""
    student.page.select_option("[name=system]", "us")
    student.page.select_option("[name=section]", "circle")
    point, area = student.page.locator("#curve-drawing .capacity"), 4 * math.pi

    def check(method, slenderness, stress):
        assert shown(student, f"Capacity, by {method}") == pytest.approx(stress * area, 1e-3)
        # Read against the drawing's own axes: 0 to 200, and grid lines every 10 ksi.
        grid = student.page.locator("#curve-drawing .grid")
        zero, ten = (grid.nth(n).evaluate("(line) => line.getBBox().y") for n in (0, 1))
        left, width = grid.first.evaluate("(line) => [line.getBBox().x, line.getBBox().width]")
        x, y = (float(point.get_attribute(name)) for name in ("cx", "cy"))
        assert 200 * (x - left) / width == pytest.approx(slenderness, abs=0.2)
        assert 10 * (y - zero) / (ten - zero) == pytest.approx(stress, abs=0.1)

    slide(student, "L", "15 ft")
    check("Euler", 180, math.pi**2 * 29000 / 180**2)
    slide(student, "braces", "1")
    check("Johnson", 90, 36 - (36 * 90 / (2 * math.pi)) ** 2 / 29000)
    for load, fails in (("320 kip", False), ("360 kip", True)):  # the capacity is 337 kip
        slide(student, "P", load)
        assert student.page.locator("#column-drawing .failed").count() == fails


def test_every_corner_of_the_sliders_draws(student):
    faults = student.page.evaluate(
        """() => {
          const form = byId("controls"), faults = [];
          const set = (control, value) => {
            control.value = value;
            control.dispatchEvent(new Event("input", { bubbles: true }));
          };
          form.ends.value = "fixed-free";
          for (const system of ["si", "us"]) for (const section in EXPLORER.sections)
            for (let corner = 0; corner < 32; corner++) {
              if (!corner) set(form.system, system);
              ["L", "d", "b", "h", "t"].forEach((name, bit) =>
                (form[name].value = corner >> bit & 1 ? form[name].max : 0));
              set(form.section, section);
              const drawn = byId("explore").innerHTML;
              if (/NaN|undefined|Infinity/.test(drawn)) faults.push([section, corner]);
            }
          return faults;
        }"""
    )
    assert faults == []
