"""`fjcrawl report`"""

from pathlib import Path

import click

from crawler.cli.terminal import notice

_FILE = click.Path(path_type=Path, readable=False)


@click.command("report")
@click.argument("logs", nargs=-1, required=True, type=_FILE, metavar="LOG...")
@click.option(
    "-o",
    "--output",
    required=True,
    type=_FILE,
    metavar="FILE",
    help="The HTML page. It may replace an earlier report, and no other file.",
)
def command(logs: tuple[Path, ...], *, output: Path) -> None:
    """Draw a run as one HTML page that works offline, or compare several runs."""
    from crawler.reporting.page import report

    replaces = output.exists()
    report(logs, output)
    notice(f"{'Replaced' if replaces else 'Wrote'} {output}.")
