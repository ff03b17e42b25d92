"""`fjcrawl replay`"""

from pathlib import Path

import click

from crawler.cli.input_flags import input_flags
from crawler.cli.live import show
from crawler.cli.run_flags import json_flag, log_argument
from crawler.cli.terminal import notice
from oracles.files.input_options import InputOptions


@click.command("replay")
@log_argument
@click.option("--opinions", metavar="TABLE", help="Measure these opinions on the same crawl.")
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Save the crawl with these opinions as a new log, for `fjcrawl report`.",
)
@json_flag
@input_flags
def command(
    log: Path, *, opinions: str | None, output: Path | None, as_json: bool, inputs: InputOptions
) -> None:
    """Recompute a run's result from its log, with no network."""
    from crawler.api import replay

    show(replay(log, opinions=opinions, inputs=inputs, output=output, notify=notice), as_json)
