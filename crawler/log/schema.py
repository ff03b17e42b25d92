"""The log's tables and views. A released migration is never edited; a change is a new one."""

from importlib.resources import files

from sqlite_utils import Database, Migrations

APPLICATION_ID = int.from_bytes(b"FJcr")
VERSION = 2

# Which rows of `requests` failed. A pending request may yet succeed, and a redirect is followed.
FAILED = "outcome not in ('ok', 'unavailable', 'redirect', 'pending')"

migrations = Migrations("fjcrawl")


@migrations()
def m001_tables(db: Database) -> None:
    # One statement at a time, because `executescript` would commit the migration's transaction.
    for statement in files("crawler.log").joinpath("m001_tables.sql").read_text().split(";"):
        db.execute(statement)


@migrations()
def m002_replies(db: Database) -> None:
    db.execute(
        "create table replies (route text not null, subject text not null, value text not null)"
    )
    db.execute("pragma user_version = 2")
