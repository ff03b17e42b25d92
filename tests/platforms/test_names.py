"""Accounts are found by what people paste."""

import pytest

from oracles.platforms.account_list import Key, account_key
from oracles.platforms.bluesky import Bluesky
from oracles.platforms.github import GitHub
from oracles.platforms.mastodon import Mastodon

ULID = "01F8MH1H7YV1Z7D2C8K2730QBF"


@pytest.mark.parametrize(
    ("adapter", "pasted", "text", "is_id"),
    [
        (Bluesky, "https://bsky.app/profile/Ann.test", "ann.test", False),
        (Bluesky, "bsky.app/profile/did:plc:abc/?ref=1", "did:plc:abc", True),
        (Bluesky, "at://did:plc:abc", "did:plc:abc", True),
        (Bluesky, "\u202a@ann.test\u202c", "ann.test", False),
        (Bluesky, "@ann", "ann.bsky.social", False),
        (Mastodon, "https://social.example.org/@Ann", "ann", False),
        (Mastodon, "https://social.example.org/users/7", "7", False),
        (Mastodon, "@ann@example.org", "ann", False),
        (Mastodon, "ann@ample.org", "ann@ample.org", False),
        (Mastodon, "https://other.test/@ann", "ann@other.test", False),
        (Mastodon, "https://social.example.org/@ann@other.test", "ann@other.test", False),
        (Mastodon, ULID, ULID, True),
        (Mastodon, "id:9zIWn2aH0NhgHoxtZI", "9zIWn2aH0NhgHoxtZI", True),
        (GitHub, "https://github.com/Ann?tab=followers", "ann", False),
        (GitHub, "github.com/123", "123", False),
    ],
)
def test_a_pasted_account(adapter, pasted, text, is_id):
    assert account_key(pasted, adapter("https://social.example.org", None)) == Key(text, is_id)
