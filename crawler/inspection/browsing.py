"""Lists a log's requests, follows them during a run, and runs a user's query read-only."""

import json
import re
import sqlite3
import time
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from crawler.inspection.overview import writer_state
from crawler.log.reader import LogReader, read_log
from crawler.log.schema import FAILED
from oracles.errors import InputError
from oracles.http.rate import parse_duration
from oracles.queries.questions import ANSWER_TYPES


def _iso_time(column: str) -> str:
    return f"strftime('%Y-%m-%dT%H:%M:%fZ', {column}, 'unixepoch')"


Row = tuple[Any, ...]
_REQUEST_COLUMNS = f"id, {_iso_time('time')} as time, kind, node, attempt, status, latency, outcome"
REQUEST_HEADER = ("id", "time", "kind", "node", "attempt", "status", "latency", "outcome")
OUTCOMES = (
    "ok",
    "unavailable",
    "redirect",
    "throttled",
    "server error",
    "unauthorized",
    "bad reply",
    "timeout",
    "disconnected",
    "unreachable",
    "cancelled",
    "pending",
)

_POLL_INTERVAL = 0.25
_BATCH = 1000
_READING = {
    sqlite3.SQLITE_SELECT,
    sqlite3.SQLITE_READ,
    sqlite3.SQLITE_FUNCTION,
    sqlite3.SQLITE_RECURSIVE,
}
# With an argument these still only read.
_DESCRIBING = {"table_info", "table_xinfo", "table_list", "index_list", "foreign_key_list"}
_READING_IF_BARE = {"user_version", "application_id", "integrity_check", "page_count", "page_size"}


@dataclass(frozen=True, kw_only=True)
class Filter:
    """A request must match one value of each field that is given."""

    kinds: tuple[str, ...] = ()
    nodes: tuple[str, ...] = ()
    # An HTTP status, a class such as 5xx, an outcome, or "failed".
    statuses: tuple[str, ...] = ()
    since: float | None = None
    until: float | None = None

    def condition(self) -> tuple[str, list[object]]:
        for kind in self.kinds:
            if kind not in ANSWER_TYPES:
                raise InputError(f"There is no kind {kind!r}. Choose {', '.join(ANSWER_TYPES)}.")
        # Compared as shown, so that a time copied from a listing finds its own row.
        sent, bound = _iso_time("requests.time"), _iso_time("max(0, ?)")
        fields: list[list[tuple[str, object]]] = [
            [("kind = ?", kind) for kind in self.kinds],
            [("node = ?", node.encode(errors="replace").decode()) for node in self.nodes],
            [_status_test(status) for status in self.statuses],
            [] if self.since is None else [(f"{sent} >= {bound}", self.since)],
            [] if self.until is None else [(f"{sent} < {bound}", self.until)],
        ]
        given = [f"({' or '.join(sql for sql, _ in tests)})" for tests in fields if tests]
        return " and ".join(given) or "1", [value for tests in fields for _, value in tests]


def parse_time(text: str) -> float:
    """An ISO time, in UTC unless it names a zone, or a time ago such as 10m."""
    try:
        moment = datetime.fromisoformat(text)
        return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()
    except ValueError:
        try:
            return time.time() - parse_duration(text)
        except InputError:
            raise InputError(
                f"{text!r} is not a time. Write it like 2026-03-01T14:30, or 10m for a time ago."
            ) from None


def list_requests(log: LogReader, wanted: Filter, last: int | None) -> Iterator[list[Row]]:
    condition, values = wanted.condition()
    cursor = log.db.execute(
        f"select {_REQUEST_COLUMNS} from requests where id > ? and {condition} order by id",
        [_before_last(log, wanted, last), *values],
    )
    return iter(lambda: cursor.fetchmany(_BATCH), [])


def follow_requests(path: Path, wanted: Filter, last: int | None) -> Iterator[list[Row]]:
    """Each request once, when it has ended, until the run has."""
    condition, values = wanted.condition()
    with read_log(path) as log:
        seen = _before_last(log, wanted, last)
    pending: list[int] = []
    fresh = "id in (select value from json_each(?) union all select id from requests where id > ?)"
    while True:
        # Asked before the snapshot is taken, so that no row can arrive after the last one.
        over = writer_state(path) == "killed"
        # A reader that stayed open would keep the write-ahead file from shrinking.
        with read_log(path) as log:
            invocations, marks = log.invocations(), [json.dumps(pending), seen]
            over |= bool(invocations and invocations[-1].ended)
            cursor = log.db.execute(
                f"select {_REQUEST_COLUMNS} from requests"
                f" where {fresh} and (outcome != 'pending' or ?) and {condition} order by id",
                [*marks, over, *values],
            )
            while batch := cursor.fetchmany(_BATCH):
                yield batch
            waiting = f"select id from requests where {fresh} and outcome = 'pending'"
            pending = [request for (request,) in log.db.execute(waiting, marks)]
            seen = log.db.execute("select coalesce(max(id), 0) from requests").fetchone()[0]
        if over:
            return
        time.sleep(_POLL_INTERVAL)


def run_query(log: LogReader, sql: str) -> tuple[list[str], Iterator[list[Row]]]:
    """The columns and rows of one statement, which may do nothing but read this log."""
    connection = log.db.conn
    connection.set_authorizer(_authorize)
    # Python hears Ctrl-C only while it runs code of its own.
    connection.set_progress_handler(lambda: 0, 100_000)
    try:
        cursor = connection.execute(sql)
    except (sqlite3.Error, ValueError) as error:
        raise _explained(error, log) from None
    if cursor.description is None:
        raise InputError("--sql holds no query. Give one, as in: select * from cost_by_kind")

    def batches() -> Iterator[list[Row]]:
        try:
            while batch := cursor.fetchmany(_BATCH):
                yield batch
        except sqlite3.Error as error:
            raise _explained(error, log) from None

    return [column[0] for column in cursor.description], batches()


def _before_last(log: LogReader, wanted: Filter, last: int | None) -> int:
    """The id after which the `last` matching requests stand."""
    if last is None:
        return 0
    condition, values = wanted.condition()
    query = f"select id from requests where {condition} order by id desc limit 1 offset ?"
    row = log.db.execute(query, [*values, last]).fetchone()
    return int(row[0]) if row else 0


def _status_test(status: str) -> tuple[str, object]:
    if re.fullmatch("[1-5][0-9][0-9]", status):
        return "status = ?", int(status)
    if re.fullmatch("[1-5]xx", status):
        return "status / 100 = ?", int(status[0])
    if status == "failed":
        return f"({FAILED}) = ?", True
    if status in OUTCOMES:
        return "outcome = ?", status
    raise InputError(
        f"{status!r} is no status. Give a number such as 429, a class such as 5xx, failed, or an "
        f"outcome: {', '.join(OUTCOMES)}."
    )


def _authorize(action: int, first: str | None, second: str | None, *_: str | None) -> int:
    if action == sqlite3.SQLITE_PRAGMA:
        name = (first or "").lower()
        allowed = name in _DESCRIBING or (name in _READING_IF_BARE and second is None)
    else:
        # SQLite asks this when it first meets json_each. The file is open read-only anyway.
        allowed = action in _READING or (action, first) == (sqlite3.SQLITE_UPDATE, "sqlite_master")
    return sqlite3.SQLITE_OK if allowed else sqlite3.SQLITE_DENY


def _explained(error: Exception, log: LogReader) -> BaseException:
    code = getattr(error, "sqlite_errorcode", None)
    if code == sqlite3.SQLITE_INTERRUPT:
        return KeyboardInterrupt()
    if code == sqlite3.SQLITE_AUTH:
        return InputError("--sql only reads the log, and this statement does more. Use a select.")
    views = log.db.execute("select name from sqlite_master where type = 'view'")
    return InputError(
        f"The query failed ({error}). Give one select on requests, answers, legs or a view: "
        f"{', '.join(name for (name,) in views)}."
    )
