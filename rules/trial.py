"""A rule, tried on many members, load cases and candidate designs at once.

Inputs broadcast to (candidates, members, cases). The designer asks which candidates pass, and
the checker asks for each member's `Check`: both run the same function.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Protocol

import numpy as np

from domain.check import Check, Nature, Step, Subject, Verdict
from domain.text import Text
from rules.arrays import Array, Mask, Values
from rules.working import UNIT_SIZE, recording

Comparison = tuple[Values, Values]
"""Demand and capacity."""

ROUNDING_ERROR = 1e-9


class Standard(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def clauses(self) -> Mapping[str, str]:
        """By a rule's key, where this edition numbers it otherwise than the rule does."""


@dataclass(frozen=True)
class Source:
    """A standard that gives only its name."""

    name: str
    clauses: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Topic:
    """Something that a standard asks for."""

    key: str
    title: Text
    clause: str

    def clause_in(self, standard: Standard) -> str:
        return standard.clauses.get(self.key, self.clause)

    def verdict(
        self, member: Subject, standard: Standard, verdict: Verdict, reason: Text | None = None
    ) -> Check:
        """A check that rests on a fact and not on a comparison."""
        return Check(
            member,
            self.key,
            self.title,
            standard.name,
            self.clause_in(standard),
            verdict,
            "detailing",
            reason=reason,
        )

    def not_checked(self, member: Subject, standard: Standard, reason: Text) -> Check:
        return self.verdict(member, standard, Verdict.NOT_CHECKED, reason)

    def require(self, member: Subject, standard: Standard, met: bool, mend: Text) -> Check:
        if met:
            return self.verdict(member, standard, Verdict.PASS)
        return self.verdict(member, standard, Verdict.FAIL, mend)


@dataclass(frozen=True)
class Rule(Topic):
    unit: str
    nature: Nature
    compare: Callable[..., Comparison]

    def __call__(
        self, *, at: Text | None = None, case: Values = "", only: Values = True, **inputs: Values
    ) -> "Trial":
        """`at` is the part of the member, `case` names the combination, `only` masks cases."""
        demand, capacity = self.compare(**inputs)
        demand, capacity, applies = np.broadcast_arrays(
            np.atleast_2d(np.asarray(demand, float)), np.asarray(capacity, float), only
        )
        ratio = np.where(demand <= 0, 0.0, np.inf)
        # A NaN is caught by neither mask, and so keeps its infinite ratio and fails.
        np.divide(demand, capacity, out=ratio, where=(capacity > 0) & (demand > 0))
        ratio[~applies] = -1
        return Trial(self, inputs, at, case, demand, capacity, ratio)


def rule(
    key: str, title: Text, clause: str, unit: str = "", nature: Nature = "detailing"
) -> Callable[[Callable[..., Comparison]], Rule]:
    return partial(Rule, key, title, clause, unit, nature)


@dataclass(frozen=True)
class Trial:
    rule: Rule
    inputs: dict[str, Values]
    at: Text | None
    case: Values
    demand: Array
    capacity: Array
    ratio: Array
    """Negative where the rule does not apply."""

    @property
    def worst(self) -> Values:
        """The highest ratio of each candidate."""
        return self.ratio.max(axis=(-2, -1))

    @property
    def passes(self) -> Values:
        return self.worst <= 1 + ROUNDING_ERROR

    def checks(self, members: Sequence[Subject], standard: Standard) -> Iterator[Check]:
        """The governing case of each member that the rule applies to."""
        shape = len(members), self.ratio.shape[-1]
        rows = np.arange(len(members))
        governing = np.broadcast_to(self.ratio, shape).argmax(axis=1)
        rule, scale = self.rule, UNIT_SIZE.get(self.rule.unit, 1)
        clause = rule.clause_in(standard)
        picked = (
            np.broadcast_to(values, shape)[rows, governing].tolist()
            for values in (self.demand / scale, self.capacity / scale, self.ratio, self.case)
        )
        for row, (member, demand, capacity, ratio, case) in enumerate(
            zip(members, *picked, strict=True)
        ):
            if ratio >= 0:
                yield Check(
                    member,
                    rule.key,
                    rule.title,
                    standard.name,
                    clause,
                    Verdict.PASS if ratio <= 1 + ROUNDING_ERROR else Verdict.FAIL,
                    rule.nature,
                    self.at,
                    case,
                    demand,
                    capacity,
                    ratio,
                    rule.unit,
                    explain=partial(self._steps, shape, (row, int(governing[row]))),
                )

    def _steps(self, shape: tuple[int, int], index: tuple[int, int]) -> tuple[Step, ...]:
        inputs = {
            name: np.broadcast_to(value, shape)[index] if isinstance(value, np.ndarray) else value
            for name, value in self.inputs.items()
        }
        with recording() as steps:
            self.rule.compare(**inputs)
        return tuple(dict.fromkeys(steps))


def all_pass(trials: Iterable[Trial]) -> bool:
    return all(trial.passes for trial in trials)


def best_candidate(trials: Iterable[Trial], count: int) -> tuple[int, bool]:
    """The first candidate that passes; failing that, the first that fails the fewest rules."""
    failures = np.zeros(count)
    for trial in trials:
        failed: Mask = ~trial.passes
        failures += failed
    best = int(failures.argmin())
    return best, not failures[best]


def checks_of(
    trials: Iterable[Trial], members: Sequence[Subject], standard: Standard
) -> list[Check]:
    return [check for trial in trials for check in trial.checks(members, standard)]
