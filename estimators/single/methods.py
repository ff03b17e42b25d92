"""The methods for one node by name, with their defaults."""

from estimators.methods import Tuning
from estimators.single import innate
from estimators.single.centred import centred_walks
from estimators.single.lazy_walks import guaranteed_effort, lazy_walks
from estimators.single.pagerank import pagerank_bounds
from estimators.single.push import push_bounds
from estimators.single.refinement import NodeEstimate, Refinements, Subject
from oracles.queries.protocol import Capabilities

# The paper's experiments use these.
WALKS, WALK_LENGTH, THRESHOLD, REPETITIONS, DELTA = 4000, 600, 400, 5, 0.05
# Bounds this share of the opinion range away from their middle.
_PUSH_EPSILON = 0.1


def refinements(subject: Subject, method: str, tuning: Tuning, affordable: float) -> Refinements:
    """`affordable` guesses how many walks the run's limits leave for this node."""
    capabilities = subject.cache.oracle.capabilities
    if capabilities.opinions == "expressed":
        return _once(subject, method, tuning)
    if method == "walk":
        walks = tuning.walks or (None if tuning.epsilon else WALKS)
        return centred_walks(subject, walks=walks, epsilon=tuning.epsilon, affordable=affordable)
    if method == "paper":
        walks, length = lazy_effort(capabilities, tuning)
        return lazy_walks(subject, walks=walks, length=length)
    lowest, highest = capabilities.opinion_range
    bounds = push_bounds if method == "push" else pagerank_bounds
    return bounds(subject, epsilon=tuning.epsilon or _PUSH_EPSILON * (highest - lowest))


def lazy_effort(capabilities: Capabilities, tuning: Tuning) -> tuple[int, int]:
    """Algorithm 1's walks and length: as given, else as ε, δ and κ need, else the paper's."""
    walks, length = WALKS, WALK_LENGTH
    if tuning.epsilon:
        walks, needed = guaranteed_effort(
            capabilities, tuning.epsilon, tuning.delta or DELTA, tuning.kappa or 1
        )
        length = needed if tuning.kappa else length
    return tuning.walks or walks, tuning.walk_length or length


async def innate_opinion(subject: Subject, method: str, tuning: Tuning) -> NodeEstimate:
    if method in ("walk", "exact"):
        return await innate.exact_innate(subject)
    estimator = innate.by_collisions if method == "collisions" else innate.by_average
    samples, repetitions = THRESHOLD, REPETITIONS
    if tuning.epsilon:
        samples = innate.guaranteed_samples(subject, estimator, tuning.epsilon)
        repetitions = innate.guaranteed_repetitions(tuning.delta or DELTA)
    return await innate.sampled_innate(
        subject,
        estimator,
        samples=tuning.threshold or samples,
        repetitions=tuning.repetitions or repetitions,
    )


async def _once(subject: Subject, method: str, tuning: Tuning) -> Refinements:
    yield await innate_opinion(subject, method, tuning)
