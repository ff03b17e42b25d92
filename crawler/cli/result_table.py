"""Shows the measures of a network."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from crawler.cli.terminal import console, notice, print_json
from crawler.results import Result
from crawler.wording import measure_digits, measure_title, printable, summary_lines
from estimators.measures import MEASURES

if TYPE_CHECKING:
    from rich.table import Table


def show_result(
    result: Result, *, as_json: bool = False, truth: Mapping[str, float] | None = None
) -> None:
    """Print the result, beside the exact values if `truth` gives them."""
    if as_json:
        print_json(result.to_dict())
    else:
        output = console()
        output.print(measures_table(result, truth, output.width))
        if not all(measure.reliable for measure in result.measures.values()):
            output.print("? marks a measure that a warning says not to use.")
        for line in summary_lines(result):
            output.print(printable(line))
    for warning in result.warnings:
        notice(f"Warning: {warning}")


def measures_table(result: Result, truth: Mapping[str, float] | None, width: int) -> "Table":
    from rich import box
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    # In a narrow terminal the words give way, never a number.
    roomy = width >= (90 if truth else 78)
    table.add_column("Measure", style="bold", no_wrap=roomy, overflow="fold")
    table.add_column("Per node", justify="right", no_wrap=True)
    table.add_column("Total" if result.exact else "95% interval", justify="right", no_wrap=True)
    if truth:
        table.add_column("Exact", justify="right", no_wrap=True)
    if roomy:
        table.add_column("Meaning", style="dim")
    for name, measure in result.measures.items():
        value, interval = measure_digits(measure)
        value += "" if measure.reliable else " ?"
        cells = [measure_title(name), value, f"{measure.total:,.7g}" if result.exact else interval]
        if truth:
            cells.append(f"{truth[name]:.4g}")
        table.add_row(*cells, *([MEASURES[name].meaning] if roomy else []))
    return table
