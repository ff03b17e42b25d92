"""Chooses the proxy for a source. Its URL may hold a password, so no message quotes it."""

from contextlib import suppress
from urllib.request import getproxies, proxy_bypass

from yarl import URL

from oracles.errors import InputError
from oracles.http.transport import is_loopback


def choose_proxy(origin: URL, given: str | None) -> URL | None:
    """The proxy that was given, or else the one that the environment names for this origin."""
    if not given and not is_loopback(origin.host or "") and not proxy_bypass(origin.raw_authority):
        proxies = getproxies()
        given = proxies.get(origin.scheme) or proxies.get("all")
    if not given:
        return None
    with suppress(ValueError):
        url = URL(given if "://" in str(given) else f"http://{given}")
        if url.scheme in ("http", "https") and url.host and url.path_qs == "/" and not url.fragment:
            # What cannot be encoded would fail later, in an error that holds the password.
            url.host.encode("idna")
            f"{url.user}{url.password}".encode("latin-1")
            return url
    raise InputError(
        f"The proxy in --proxy, {origin.scheme.upper()}_PROXY or ALL_PROXY cannot be used. Write "
        "it like http://user:password@host:3128, with the password percent-encoded. SOCKS is not "
        "supported."
    )
