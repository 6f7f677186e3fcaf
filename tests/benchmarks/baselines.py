"""Inputs for the programs that qgen is timed beside."""

import math

R_EXERCISE = """\
```{r, echo=FALSE, results="hide"}
d <- sample(seq(20, 60, 2), 1)
L <- sample(seq(1000, 4000, 100), 1)
I <- pi * d^4 / 64
P <- pi^2 * 200000 * I / L^2 / 1000
```

Question
========
A pinned steel rod has $d = `r d`$ mm and $L = `r L`$ mm. Find its Euler load in kN.

Solution
========
$I = \\pi d^4 / 64 = `r round(I)`$, so $P = \\pi^2 E I / L^2 = `r signif(P, 4)`$ kN.

Meta-information
================
extype: num
exsolution: `r signif(P, 4)`
extol: `r signif(0.02 * P, 4)`
exname: Euler
"""

WEASYPRINT = """\
import weasyprint
for name in ("worksheet", "key"):
    weasyprint.HTML(f"same/{name}.html").write_pdf(f"same/{name}.pdf")
"""

# Its arguments, for the papers alone. It will not start as root with its sandbox.
CHROMIUM = (
    "--headless --no-sandbox --disable-gpu --no-pdf-header-footer --disable-pdf-tagging "
    "--disable-background-networking '--host-resolver-rules=MAP * ~NOTFOUND' "
    "--user-data-dir=profile --print-to-pdf=same/worksheet.pdf same/worksheet.html"
)


def text2qti_quiz(count):
    """Ready-made numeric questions with four formulas each."""
    questions = []
    for index in range(count):
        d, length = 20 + index % 40, 1000 + 100 * (index // 40)
        second_moment = math.pi * d**4 / 64
        load = math.pi**2 * 200 * second_moment / length**2
        questions.append(
            f"1.  A pinned rod has $d = {d}$ mm and $L = {length}$ mm. Find its load in kN.\n"
            f"... $I = \\pi d^4 / 64 = {second_moment:.0f}$, so "
            f"$P = \\frac{{\\pi^2 E I}}{{L^2}} = {load:.4f}$ kN.\n"
            f"=   {load:.4f} +- 2%\n"
        )
    return "\n".join(questions)
