"""Replays a crawl with other opinions, groups or stubbornness, for free."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import msgspec
from msgspec import structs

from crawler.jobs.estimate import EstimateJob
from crawler.log.copying import edited_copy
from crawler.log.reader import LogReader
from crawler.results import OpinionResult, Result
from crawler.runs.other_answers import OtherAccounts, with_opinions
from crawler.runs.other_tables import with_tables
from crawler.runs.replay import Replay, replay_log
from crawler.settings import PYTHON_OBJECT, Settings
from crawler.sources.command_line import flag_words, quoted, setting_flags
from crawler.sources.model import check_model, with_model
from crawler.sources.options import describe, describe_groups, describe_stubbornness
from estimators.sampling.trace import FEWEST_STEPS
from oracles.errors import InputError
from oracles.files.input_options import SHAPE_THE_GRAPH, InputOptions
from oracles.loading import read_opinion_table
from oracles.queries.protocol import Capabilities
from oracles.queries.questions import INFO, Answer, Question

# The fields of `InputOptions` that belong to each table.
_READ_WITH = {
    "opinions": ("labels", "opinion_columns", "opinion_sheet"),
    "groups": ("group_columns", "group_sheet"),
    "stubbornness": ("stubbornness_columns", "stubbornness_sheet"),
}


class OtherInputs(NamedTuple):
    """What takes the place of a run's own. None keeps that."""

    opinions: object
    groups: object
    stubbornness: object

    def described(self) -> dict[str, Any]:
        """Those that are given, as settings."""
        settings = {
            "opinions": None if self.opinions is None else describe(self.opinions),
            "groups": describe_groups(self.groups),
            "stubbornness": describe_stubbornness(self.stubbornness),
        }
        return {name: value for name, value in settings.items() if value is not None}


async def replay_other_inputs(
    log: LogReader,
    path: Path,
    other: OtherInputs,
    inputs: InputOptions,
    output: Path | None,
    notify: Callable[[str], None],
) -> Replay:
    """With `output`, also write the crawl with these inputs as a log of its own."""
    before, logged, changes = log.settings(), log.answers(), other.described()
    wanted = _as_new_run(before, changes, inputs)
    _check_changes(wanted, changes, logged.get(INFO), notify)
    known = logged
    if other.opinions is not None:
        table = read_opinion_table(other.opinions, inputs, notify)
        try:
            known = with_opinions(logged, before, table, notify)
        except OtherAccounts as problem:
            raise InputError(
                f"{problem} Crawl anew, with this log's answers for free: "
                f"{_reusing_command(wanted, path, None)}"
            ) from None
    known = with_tables(log, known, other.groups, other.stubbornness, inputs, notify)

    # Groups change no path, and so need no comparison with the run itself.
    own = None if changes.keys() == {"groups"} else await replay_log(log, logged)
    settings = _as_copy(before, changes, own)
    replay = await replay_log(log, known, settings)
    if "stubbornness" in changes and own and own.result and _falls_short(replay, own.result):
        steps = own.result.steps + (isinstance(own.result, Result) and own.result.exact)
        raise InputError(
            "With this stubbornness the walks go further than the crawl did. Buy only the answers "
            f"that are missing: {_reusing_command(wanted, path, max(steps, FEWEST_STEPS))}"
        )
    if output is not None and replay.result is not None:
        _write_copy(log, output, logged, known, settings, replay.result)
    return replay


def note_ignored_flags(
    crawled: InputOptions, given: InputOptions, notify: Callable[[str], None]
) -> None:
    """Otherwise the result would pass for that of the graph which the flags describe."""
    ignored = {
        name: getattr(given, name)
        for name in SHAPE_THE_GRAPH
        if getattr(given, name) != getattr(crawled, name)
    }
    if words := flag_words(ignored):
        notify(
            f"A replay keeps the graph as it was crawled, and ignores {' '.join(words)}. "
            "Another graph takes a new run."
        )


def _check_changes(
    wanted: Settings, changes: dict[str, Any], offered: Answer | None, notify: Callable[[str], None]
) -> None:
    if not isinstance(offered, Capabilities):
        return
    # One account's innate opinion follows from its neighbours, whatever the stubbornness.
    if wanted.command == "opinion" and (
        changes.keys() != {"stubbornness"} or offered.opinions == "innate"
    ):
        given = " from innate opinions" if changes.keys() == {"stubbornness"} else ""
        raise InputError(
            f"--{next(iter(changes))}{given} needs a log of `fjcrawl estimate`. "
            + ("Drop it." if "groups" in changes else "Run `fjcrawl opinion` anew.")
        )
    check_model(wanted, with_model(offered, wanted))
    solved = wanted.source_kind == "graph" and offered.opinions != wanted.opinions_are
    if solved and "stubbornness" in changes and "opinions" not in changes:
        notify(
            f"The {offered.opinions} opinions stay those that the run solved for. A new run with "
            "this stubbornness would solve for others."
        )


def _as_new_run(before: Settings, changes: dict[str, Any], inputs: InputOptions) -> Settings:
    reading = {field: getattr(inputs, field) for name in changes for field in _READ_WITH[name]}
    platform = before.platform
    if "opinions" in changes:
        platform = structs.replace(platform, keywords=None, sentiment=None, scorer=None)
    return structs.replace(
        before, **changes, inputs=structs.replace(before.inputs, **reading), platform=platform
    )


def _as_copy(before: Settings, changes: dict[str, Any], own: Replay | None) -> Settings:
    parts = " and ".join(f"the {name} of {value}" for name, value in changes.items())
    settings = structs.replace(before, **changes, derived=f"a copy with {parts}")
    if before.opinions or before.source_kind != "graph":
        # Whether a server's opinions came from a table decides which questions were asked.
        settings = structs.replace(settings, opinions=before.opinions)
    if own and isinstance(own.job, EstimateJob):
        return structs.replace(settings, switch_step=own.job.switch_step)
    return settings


def _falls_short(replay: Replay, own: Result | OpinionResult) -> bool:
    result = replay.result
    if result is None or result.steps < own.steps:
        return True
    return isinstance(own, Result) and isinstance(result, Result) and own.exact > result.exact


def _write_copy(
    log: LogReader,
    output: Path,
    logged: dict[Question, Answer],
    known: dict[Question, Answer],
    settings: Settings,
    result: Result | OpinionResult,
) -> None:
    with edited_copy(log, output) as copy:
        questions = copy.execute("select id, kind, node, detail from answers order by id")
        rows = {Question(*fields): row for row, *fields in questions}
        copy.conn.executemany(
            "insert into answers values (?, null, ?, ?, ?, cast(? as text))"
            " on conflict (id) do update set value = excluded.value",
            (
                (rows.get(q), q.kind, q.node, q.detail, msgspec.json.encode(answer))
                for q, answer in known.items()
                if answer is not logged.get(q)
            ),
        )
        copy.execute("update run set settings = ?", [settings.to_json()])
        copy.execute(
            "update legs set result = case when id = (select max(id) from legs) then ? end",
            [json.dumps(result.to_dict())],
        )


def _reusing_command(settings: Settings, log: Path, steps: int | None) -> str:
    flags = setting_flags(settings)
    # A new run is of today's revision, and takes its seed from the log.
    del flags["revision"], flags["seed"], flags["reuse"]
    flags |= {name: "TABLE" for name in _READ_WITH if flags[name] == PYTHON_OBJECT}
    flags |= {"steps": steps, "reuse": ("ORIGINAL.db" if settings.derived else str(log),)}
    source = "SOURCE" if settings.source == PYTHON_OBJECT else settings.source
    return " ".join(map(quoted, ["fjcrawl", "estimate", source, *flag_words(flags)]))
