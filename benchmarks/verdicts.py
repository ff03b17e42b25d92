"""What the statistical benchmarks share: running their study, and holding figures to targets."""

import sys
from pathlib import Path

import click

from crawler.cli.commands.study import displayed
from oracles.errors import FjcrawlError

data_argument = click.argument("data", type=click.Path(exists=True, file_okay=False))
output_option = click.option(
    "-o",
    "--output",
    default="benchmark-results",
    show_default=True,
    help="Trials in this folder are reused, so empty it after changing an estimator.",
)
seeds_option = click.option("--seeds", type=int, help="Fewer seeds, for a first look.")


def study_rows(name, **options):
    """Run a study file of this folder and print its tables."""
    from crawler.studies.running import study

    try:
        with displayed() as display:
            result = study(Path(__file__).with_name(name), **display, **options)
    except FjcrawlError as error:
        raise click.ClickException(str(error)) from None
    print(result.markdown)
    return result.rows


class Verdicts:
    def __init__(self):
        self.misses = 0

    def check(self, what, value, *, least=None, most=None, form=".2%"):
        met = (least is None or value >= least) and (most is None or value <= most)
        self.misses += not met
        bounds = (("at least", least), ("at most", most))
        target = ", ".join(f"{words} {bound:{form}}" for words, bound in bounds if bound)
        print(f"{'met ' if met else 'MISS'}  {what}: {value:{form}} ({target})")

    def check_answered(self, row):
        """Figures over only the trials that gave an estimate would flatter."""
        if failed := len(row.outcomes) - len(row.answered):
            self.misses += 1
            print(f"MISS  {row.graph}: {failed} trials gave no estimate")
        return not failed

    def exit(self):
        print(f"\nTargets missed: {self.misses}" if self.misses else "\nEvery target is met.")
        sys.exit(bool(self.misses))
