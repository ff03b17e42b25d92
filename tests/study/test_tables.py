"""Tables and plots from outcomes whose figures can be worked out by hand."""

import csv

import pytest
from defusedxml.ElementTree import parse

from crawler.studies.outcomes import Comparison, Outcome, Row
from crawler.studies.plan import Experiment
from crawler.studies.plots import draw_plot
from crawler.studies.tables import markdown, write_table

NAME = r"=a|<b>$\x$"
EXPERIMENT = Experiment(
    name="split", points=[], seeds=2, best="walks", plot="budget", show=["polarization"]
)


def row(budget, walks, *estimates):
    outcomes = tuple(
        Outcome(failure="Too early.")
        if estimate is None
        else Outcome(
            measures={"polarization": Comparison(estimate, 2, estimate - 0.3, estimate + 0.3)},
            warnings=("Careful.",) * (estimate < 2),
        )
        for estimate in estimates
    )
    settings = {"budget": budget, "walks": walks}
    return Row(graph=NAME, nodes=10, edges=20, label="", settings=settings, outcomes=outcomes)


ROWS = [
    row(50, 2, None, None),
    row(100, 2, 3, 1),
    row(100, 8, 2.2, 1.4),
    # The least error, but only by not answering.
    row(100, 32, 2.01, None),
]


def test_markdown_takes_the_best_setting_that_always_answers():
    text = " ".join(markdown(EXPERIMENT, ROWS).split())
    assert r"| =a\|\<b\>$\\x$ | 100 | 20.0 (14.1) [8] | 0 |" in text
    assert "| 50 | | 2 |" in text
    assert "| 100 | 50.0 | 50.0 |" in text
    assert "No answer: Too early." in text


def test_csv_keeps_every_setting(tmp_path):
    write_table(tmp_path / "split.csv", ROWS)
    with (tmp_path / "split.csv").open() as file:
        lines = list(csv.DictReader(file))
    assert [line["answered"] for line in lines] == ["0", "2", "2", "1"]
    assert [float(line["mean"]) for line in lines[1:]] == pytest.approx([0.5, 0.2, 0.005])
    assert [line["coverage"] for line in lines] == ["", "0.0", "0.5", "1.0"]
    assert lines[0]["graph"] == "'" + NAME


@pytest.mark.parametrize("rows", [ROWS, ROWS[:1]], ids=["answers", "none"])
def test_the_plot_marks_the_full_crawl(tmp_path, rows):
    draw_plot(tmp_path / "split.svg", EXPERIMENT, "budget", rows)
    assert parse(tmp_path / "split.svg").getroot().tag.endswith("svg")
    assert "full crawl" in (tmp_path / "split.svg").read_text()
    assert rows[0].full_crawl == 60
