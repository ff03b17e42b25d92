"""A remote source whose opinions come from the user's table, at no cost."""

import zlib
from collections.abc import Mapping

import msgspec

from oracles.http.transport import Endpoint, RemoteSource, Transport
from oracles.opinions.scale import opinion_scale
from oracles.queries.protocol import Capabilities, OpinionKind
from oracles.queries.questions import Answer, Opinion, Question, Unavailable


class SuppliedOpinions:
    """Wraps a source: opinions come from a table, and other questions go to the source."""

    def __init__(
        self, source: RemoteSource, table: Mapping[str, float], kind: OpinionKind | None
    ) -> None:
        self._source, self._table, self._kind = source, table, kind

    @property
    def endpoint(self) -> Endpoint:
        return self._source.endpoint

    async def answer(self, question: Question, transport: Transport) -> Answer:
        if question.kind == "opinion":
            opinion = self._table.get(question.node or "")
            return Unavailable("no opinion") if opinion is None else Opinion(opinion)
        answer = await self._source.answer(question, transport)
        if isinstance(answer, Capabilities):
            return with_table(answer, self._table, self._kind or answer.opinions)
        return answer


def with_table(
    capabilities: Capabilities, table: Mapping[str, float], kind: OpinionKind
) -> Capabilities:
    checksum = zlib.crc32(msgspec.json.encode(table, order="sorted"))
    return msgspec.structs.replace(
        capabilities,
        opinions=kind,
        opinion_range=opinion_scale(list(table.values()), kind),
        fingerprint=f"{capabilities.fingerprint or ''}+{checksum:08x}",
    )
