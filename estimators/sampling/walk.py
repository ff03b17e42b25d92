"""The walk behind the default estimators.

At a node of weighted degree w it jumps with probability α/(α+w), and otherwise steps to a
neighbour in proportion to edge weight (Avrachenkov, Ribeiro and Towsley, 2010). It is reversible
with stationary weight α+w. A step that cannot be taken is a self-loop, which keeps both facts
true for the graph of available nodes.
"""

from array import array

from estimators.sampling.draws import Draw
from estimators.sampling.neighborhoods import Reading, Readings, passing_chance
from estimators.sampling.node_cache import Site, Sites


class Walk:
    """One stretch from a uniform node to the next jump, or one chain from a start if α is 0."""

    def __init__(
        self,
        sites: Sites,
        draw: Draw,
        jump: float,
        readings: Readings | None,
        start: Site | None = None,
    ) -> None:
        """With `readings`, it reads the neighbours of some nodes that it passes."""
        self.path = array("q")
        # Readings and unavailable nodes, each with its position.
        self.read: list[tuple[int, Reading]] = []
        self.refused: list[tuple[int, str]] = []
        self.missed_landings = 0
        self.done = False
        self._sites, self._draw, self._jump, self._readings = sites, draw, jump, readings
        self._site = start

    @property
    def steps(self) -> int:
        return len(self.path)

    async def extend(self, steps: int) -> None:
        path, draw, jump = self.path, self._draw, self._jump
        met, neighbor = self._sites.met, self._sites.oracle.neighbor
        site = self._site or await self._land()
        for _ in range(steps):
            if path and (tie := await neighbor(site.node, draw())) is not None:
                arrival = met.get(tie.node) or await self._sites.visit(tie.node)
                if arrival is None:
                    self.refused.append((len(path), tie.node))
                else:
                    site = arrival
            if self._readings and draw() < passing_chance(site.degree):
                self.read.append((len(path), await self._readings.read(site)))
            self._site = site
            path.append(site.index)
            if jump and draw() * (jump + site.weight) < jump:
                self.done = True
                return

    async def _land(self) -> Site:
        site, missed = await self._sites.land(self._draw)
        self.missed_landings = len(missed)
        self.refused += [(0, node) for node in missed if node is not None]
        self._site = site
        return site
