"""Lists and accounts that no mock of a sound platform would give."""

from collections import Counter

import pytest

from crawler import InputError, estimate_async, replay_async
from crawler.inspection.source_check import check_source
from oracles.platforms import Account, Adapter, Follows, Refused

RING = {str(n): [str((n + step) % 12) for step in (1, -1)] for n in range(12)}
OPINIONS = {node: int(node) / 12 for node in RING}


class Ring(Adapter):
    base_url = "http://127.0.0.1:9"

    async def account(self, http, key, *, by_id):
        return Account(key)

    async def follows(self, http, account, cursor):
        return Follows([Account(other) for other in RING[account]])


class Bulk(Ring):
    back_batch = 1

    async def followed_back(self, http, account, others):
        return [other for other in others if account in RING[other]]


class SameCursor(Ring):
    async def follows(self, http, account, cursor):
        return Follows((await super().follows(http, account, None)).accounts, "again")


class EverNewCursors(Ring):
    async def follows(self, http, account, cursor):
        return Follows((await super().follows(http, account, None)).accounts, f"{cursor}+")


class Repeats(Ring):
    async def follows(self, http, account, cursor):
        first, second = map(Account, RING[account])
        pages = {None: ([first, first, Account(account)], "a"), "a": ([], "b")}
        return Follows(*pages.get(cursor, ([first, second], None)))


class Unfollows(Bulk):
    """Account 5 has unfollowed everybody by the time its list is read."""

    async def follows(self, http, account, cursor):
        return Follows([]) if account == "5" else await super().follows(http, account, cursor)


async def crawl(adapter, folder, **options):
    log = folder / f"{adapter.__name__}.db"
    result = await estimate_async(adapter, opinions=OPINIONS, start="0", seed=1, log=log, **options)
    assert await replay_async(log) == result
    return result


@pytest.mark.parametrize("adapter", [Bulk, SameCursor, EverNewCursors, Repeats])
async def test_the_ring_is_found_whatever_the_paging(adapter, tmp_path):
    result = await crawl(adapter, tmp_path)
    assert (result.nodes, result.edges) == (12, 12)
    assert result.measures == (await crawl(Ring, tmp_path)).measures


async def test_a_tie_once_confirmed_holds_from_both_ends(tmp_path):
    class OneConfirmed(Unfollows):
        async def followed_back(self, http, account, others):
            return [other for other in others if (account, other) != ("6", "5")]

    result = await crawl(OneConfirmed, tmp_path, concurrency=1)
    assert (result.nodes, result.edges) == (12, 11)


async def test_an_account_that_opts_out_during_the_run_keeps_its_first_verdict(tmp_path):
    sightings = Counter()

    class OptsOut(Ring):
        async def follows(self, http, account, cursor):
            sightings.update(RING[account])
            late = {x: "opted out" for x in RING[account] if sightings[x] > 1}
            return Follows([Account(other, refusal=late.get(other)) for other in RING[account]])

    result = await crawl(OptsOut, tmp_path)
    assert (result.nodes, result.edges) == (12, 12)


async def test_an_account_that_vanishes_after_its_opinion_traps_no_walk(tmp_path):
    class Vanishes(Bulk):
        async def follows(self, http, account, cursor):
            if account == "5":
                raise Refused("deactivated")
            return await super().follows(http, account, cursor)

    result = await crawl(Vanishes, tmp_path)
    assert (result.nodes, result.diagnostics.unavailable) == (11, {"deactivated": 1})


async def test_a_start_without_a_mutual_tie_is_refused(tmp_path):
    class Unrequited(Ring):
        async def follows(self, http, account, cursor):
            return Follows([Account(RING[account][0])])

    with pytest.raises(InputError, match="no ties"):
        await crawl(Unrequited, tmp_path)


class FirstPageOnly(Ring):
    async def follows(self, http, account, cursor):
        return Follows([Account(str(n)) for n in range(21) if str(n) != account])


class NobodyFollowsBack(Bulk):
    async def followed_back(self, http, account, others):
        return []


class Shifting(Ring):
    calls = 0

    async def follows(self, http, account, cursor):
        self.calls += 1
        extra = Account(f"passer-by {self.calls}", refusal="opted out")
        return Follows([*(await super().follows(http, account, cursor)).accounts, extra])


@pytest.mark.parametrize(
    ("adapter", "failures"),
    [
        (Bulk, []),
        (Unfollows, ["symmetry"]),
        (NobodyFollowsBack, ["symmetry"]),
        (FirstPageOnly, ["degrees"]),
        (Shifting, ["stable answers"]),
    ],
)
async def test_check_names_an_adapters_fault(adapter, failures, tmp_path):
    found = await check_source(adapter, ["0"], seed=1, log=tmp_path / "check.db")
    assert [check.name for check in found.checks if check.passed is False] == failures
