"""Writes to the terminal so that users' text stays text."""

import json
from typing import TYPE_CHECKING

import click

from crawler.wording import printable

if TYPE_CHECKING:
    from rich.console import Console


def notice(text: str) -> None:
    click.echo(printable(text), err=True)


def print_json(document: object) -> None:
    click.echo(json.dumps(document, indent=2, allow_nan=False))


def console(*, stderr: bool = False) -> "Console":
    """A rich console that reads no markup, and is wide enough for a table when piped."""
    from rich.console import Console

    made = Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    if not made.is_terminal:
        made.width = 120
    return made
