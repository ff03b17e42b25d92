"""Algorithm 2 of Neumann, Dong and Peng: repeated local personalized PageRank.

The paper states it for regular graphs, with α = 1/(1+d). Taking α at each node from its own
weighted degree makes it hold on any graph. Unlike the printed Push, this one empties r(u).
"""

import math
from collections import defaultdict

from estimators.sampling.node_cache import NodeRecord
from estimators.single.push import Residual
from estimators.single.refinement import NodeEstimate, Refinements, Subject


async def local_pagerank(
    subject: Subject, start: NodeRecord, epsilon: float
) -> tuple[Residual, int]:
    """Push until no node holds `epsilon` for each tie (Andersen, Chung and Lang, 2006)."""
    residual = Residual(subject, start)
    due, steps = [start], 0
    while due:
        steps += await residual.push(due)
        await residual.meet(list(residual.masses))
        holders = (residual.known[node] for node in residual.masses)
        due = [
            record for record in holders if residual.masses[record.node] >= epsilon * record.degree
        ]
    return residual, steps


async def pagerank_bounds(subject: Subject, *, epsilon: float) -> Refinements:
    lowest, highest = subject.opinion_range
    if highest - lowest <= epsilon:
        yield Residual(subject, subject.record).bounds(1, epsilon)
        return
    # The paper's opinions span 1, so there ε is a share of the mass too.
    least_mass = epsilon / (highest - lowest)
    pieces: dict[str, Residual] = {}
    records = {subject.record.node: subject.record}
    settled, masses = 0.0, {subject.record.node: 1.0}
    while True:
        handed_on: dict[str, float] = defaultdict(float)
        steps = 0
        for node, mass in masses.items():
            if node not in pieces:
                pieces[node], pushed = await local_pagerank(subject, records[node], least_mass)
                records.update(pieces[node].known)
                steps += pushed
            settled += mass * pieces[node].settled
            steps += 1
            for other, share in pieces[node].masses.items():
                handed_on[other] += mass * share
        masses = handed_on
        left = math.fsum(masses.values())
        low, high = settled + left * lowest, settled + left * highest
        # The paper returns the settled part, the lower bound for opinions from 0 to 1.
        final = high - low <= epsilon
        yield NodeEstimate(min(max(settled, low), high), low, high, steps, True, final)
        if final:
            return
