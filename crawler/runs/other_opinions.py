"""Measures another topic from a finished crawl, for free."""

import json
import shlex
from collections.abc import Callable
from pathlib import Path

import msgspec

from crawler.jobs.estimate import EstimateJob
from crawler.log.copying import edited_copy
from crawler.log.reader import LogReader
from crawler.runs.other_answers import OtherAccounts, with_opinions
from crawler.runs.replay import Replay, replay_log
from crawler.settings import PYTHON_OBJECT, Settings
from crawler.sources.options import describe
from oracles.errors import InputError
from oracles.files.input_options import InputOptions
from oracles.loading import read_opinion_table
from oracles.queries.questions import Question


async def replay_other_opinions(
    log: LogReader,
    path: Path,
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
    table = read_opinion_table(opinions, inputs, notify)
    try:
        known = with_opinions(logged, log.settings(), table, notify)
    except OtherAccounts as problem:
        command = _reusing_command(log.settings(), path, describe(opinions))
        raise InputError(
            f"{problem} Crawl anew, with this log's answers for free: {command}"
        ) from None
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
        questions = copy.execute("select id, kind, node, detail from answers")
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
            [json.dumps(replay.result.to_dict())],
        )
    return replay


def _reusing_command(settings: Settings, log: Path, table: str) -> str:
    platform = settings.platform
    flags = [
        ("--base-url", settings.base_url),
        ("--opinions", "TABLE" if table == PYTHON_OBJECT else table),
        ("--opinions-are", settings.oracle),
        ("--population", platform.population),
        ("--max-degree", platform.max_degree),
        ("--missing", platform.missing == "neutral" and platform.missing),
        *(("--start", start) for start in settings.starts),
        ("--method", settings.method),
        ("--reuse", log),
    ]
    words = [str(word) for flag in flags if flag[1] for word in flag]
    source = "SOURCE" if settings.source == PYTHON_OBJECT else settings.source
    return shlex.join(["fjcrawl", "estimate", source, *words])
