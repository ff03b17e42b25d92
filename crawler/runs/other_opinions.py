"""Measures another topic from a finished crawl, for free."""

import json
from collections.abc import Callable
from pathlib import Path

import msgspec

from crawler.jobs.estimate import EstimateJob
from crawler.log.copying import edited_copy
from crawler.log.reader import LogReader
from crawler.runs.replay import Replay, replay_log, with_opinions
from crawler.sources.options import describe
from oracles.errors import InputError
from oracles.files.input_options import InputOptions
from oracles.loading import read_opinion_table
from oracles.queries.questions import Question


async def replay_other_opinions(
    log: LogReader,
    opinions: object,
    inputs: InputOptions,
    output: Path | None,
    notify: Callable[[str], None],
) -> Replay:
    """With `output`, also write the crawl with these opinions as a log of its own."""
    if log.settings().command != "estimate":
        raise InputError(
            "--opinions needs a log of `fjcrawl estimate`. Run `fjcrawl opinion` anew."
        )
    logged = log.answers()
    known = with_opinions(logged, read_opinion_table(opinions, inputs, notify))
    own = await replay_log(log, logged)
    settings = msgspec.structs.replace(
        own.settings,
        switch_step=own.job.switch_step if isinstance(own.job, EstimateJob) else None,
        opinions=own.settings.opinions
        or (describe(opinions) if own.settings.source_kind == "graph" else None),
        derived=f"a copy with the opinions of {describe(opinions)}",
    )
    replay = await replay_log(log, known, settings)
    if output is None or replay.result is None:
        return replay
    with edited_copy(log, output) as copy:
        questions = copy.execute("select id, kind, node, detail from answers").fetchall()
        changes = [
            (msgspec.json.encode(known[question]), row)
            for row, *fields in questions
            if known[question := Question(*fields)] is not logged[question]
        ]
        copy.conn.executemany("update answers set value = cast(? as text) where id = ?", changes)
        copy.execute("update run set settings = ?", [settings.to_json()])
        copy.execute(
            "update legs set result = case when id = (select max(id) from legs) then ? end",
            [json.dumps(replay.result.to_dict())],
        )
    return replay
