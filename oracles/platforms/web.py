"""The bits of URLs, Link headers and HTML that most adapters need."""

import re
from html.parser import HTMLParser
from urllib.parse import parse_qs, quote

from oracles.http.transport import BadReply, Reply
from oracles.platforms.adapter import Refused

_LINK = re.compile(r"<([^<>]*)>([^<]*)")
_RELATION = re.compile(r';\s*rel\s*=\s*(?:"([^"]*)"|([^\s;,]+))', re.IGNORECASE)
_BREAKS = frozenset({"p", "br", "li", "div", "blockquote", "pre", "h1", "h2", "h3"})


def segment(key: str) -> str:
    """An id or a name as one segment of a path."""
    # A server would read these as steps to another route, however they are encoded.
    if key in ("", ".", ".."):
        raise Refused("unknown")
    return quote(key, safe="")


def next_page(reply: Reply, parameter: str) -> str | None:
    """The value of a query parameter in the Link header's next page, or None on the last page."""
    links = ",".join(value for name, value in reply.headers.items() if name.lower() == "link")
    for url, attributes in _LINK.findall(links):
        relation = _RELATION.search(attributes)
        if relation and "next" in (relation[1] or relation[2] or "").lower().split():
            values = parse_qs(url.partition("?")[2]).get(parameter)
            if not values:
                raise BadReply(f"a link to the next page without `{parameter}`")
            return str(values[-1])
    return None


def strip_html(html: str) -> str:
    reader = _TextReader()
    reader.feed(html)
    reader.close()
    return "".join(reader.parts).strip()


class _TextReader(HTMLParser):
    """Collects the text of an HTML fragment."""

    def __init__(self) -> None:
        super().__init__()
        self.parts: list[str] = []

    def handle_starttag(self, tag: str, attrs: object) -> None:
        # Other tags split no word: a hashtag is written #<span>tag</span>.
        if tag in _BREAKS:
            self.parts.append("\n")

    def handle_data(self, data: str) -> None:
        self.parts.append(data)
