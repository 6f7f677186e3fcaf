from dataclasses import asdict

import click

from qgen.cli.options import drawing_options, json_option
from qgen.cli.reporting import echo, echo_json, notice
from qgen.model.request import Request


@click.command()
@drawing_options
@json_option
def command(request: Request, as_json: bool) -> None:
    """Sweep templates against the soundness rules.

    -n is the number of draws of each template (200 unless given). With no SOURCE every template
    is swept, and with no --units, in both systems. Numeric and choice styles are both checked.
    It exits with 1 on a breach.

    \b
    Example:
      qgen verify round-strut -n 1000
    """
    from qgen import workers
    from qgen.authoring.sweeps import report_text, sweeps
    from qgen.authoring.verify import verify

    wanted = sweeps(request)
    reports = []
    with workers.pool(workers.cores() if len(wanted) > 4 else 1) as pool:
        for report in pool.in_order(verify, wanted):
            reports.append(report)
            if not as_json:
                echo(report_text(report))
    if as_json:
        echo_json({"reports": [*map(asdict, reports)]})
    failed = {report.template for report in reports if report.breaches}
    swept = {report.template for report in reports}
    notice(f"{len(swept) - len(failed)} of {len(swept)} templates are sound.")
    if failed:
        raise SystemExit(1)
