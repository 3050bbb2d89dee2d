"""The search that every kind of member shares: try designs in order, and keep the best."""

import math
from collections.abc import Iterable
from typing import Generic, NamedTuple, TypeVar

from rules.trial import Trial

T = TypeVar("T")

DISCOURAGED = 0.5
"""Added for a design that passes but that a larger section would better."""


class Attempt(NamedTuple, Generic[T]):
    design: T
    faults: float


def faults(trials: Iterable[Trial]) -> int:
    return sum(not trial.passes for trial in trials)


def best_of(attempts: Iterable[Attempt[T]]) -> Attempt[T]:
    """The first attempt without a fault; failing that, the first with the fewest."""
    tried = []
    for attempt in attempts:
        if not attempt.faults:
            return attempt
        tried.append(attempt)
    return min(tried, key=lambda attempt: attempt.faults)


def round_up(length: float, step: int) -> int:
    return math.ceil(round(length / step, 9)) * step
