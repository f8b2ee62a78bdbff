"""Single phases of the layout, which answer questions of their own."""

import sys
from collections.abc import Iterable
from typing import Any, Literal, TypeVar

from . import _native
from ._graph import CycleError, Graph, Key, Numbered, whole
from ._options import Acyclic, Effort, Layering

Item = TypeVar("Item")

# Fractional weights are scaled to this: fine enough for a search, and far from any overflow.
HEAVIEST = 1_000_000


class Result(list[Item]):
    """A list. `optimal` says that it is proven to be the best, by its method's measure."""

    def __init__(self, items: Iterable[Item] = (), optimal: bool = False) -> None:
        super().__init__(items)
        self.optimal = optimal


def feedback_arcs(
    graph: Graph[Any],
    method: Acyclic = "sifting",
    *,
    weight: str | None = "weight",
    effort: Effort = "default",
    seed: int = 0,
) -> Result[tuple[Any, ...]]:
    """Edges of little weight without which the graph has no cycle, loops included.

    Each is two nodes, and in a multigraph its key. The method "exact" looks for a proof.
    """
    numbered = Numbered(graph)
    seed = whole(seed, "seed", 0, 2**64 - 1)
    found, optimal = _native.feedback_arcs(numbers(numbered, weight), method, effort, seed)
    chosen = set(found)
    links = (it for at, it in enumerate(numbered.links) if at in chosen or it.source == it.target)
    return Result((link.key for link in links), optimal)


def layers(
    graph: Graph[Key],
    method: Layering = "min-length",
    *,
    max_width: int | None = None,
    nodes: Iterable[Key] = (),
    weight: str | None = "weight",
    effort: Effort = "default",
) -> Result[list[Key]]:
    """The nodes of each layer, so that every edge leads to a later one. Raises `CycleError`."""
    numbered = Numbered(graph, nodes)
    width = None if max_width is None else whole(max_width, "the width", 1, sys.maxsize)
    dag = acyclic(numbered, weight)
    if method == "balanced" and (cycle := _native.find_imbalance(dag)):
        way = [numbered.keys[node] for node in cycle]
        raise ValueError(
            f"the graph is not balanced: the way round {way} goes further down than up"
        )
    rows, optimal = _native.layers(dag, method, effort, width)
    return Result(([numbered.keys[node] for node in row] for row in rows), optimal)


def schedule(
    graph: Graph[Key],
    workers: int,
    method: Literal["list", "coffman-graham"] = "list",
    *,
    nodes: Iterable[Key] = (),
) -> Result[list[Key]]:
    """The tasks of each step, where all tasks take equally long. Raises `CycleError`."""
    return layers(graph, method, max_width=workers, nodes=nodes, weight=None)


def critical_path(graph: Graph[Key], *, weight: str | None = "weight") -> list[Key]:
    """The nodes of a path whose edges, of 1 by default, weigh most. Raises `CycleError`."""
    numbered = Numbered(graph)
    return [numbered.keys[node] for node in _native.critical_path(acyclic(numbered, weight))]


def numbers(graph: Numbered[Key], weight: str | None) -> tuple[int, list[tuple[int, int, int]]]:
    if not graph.is_directed:
        raise TypeError("the graph must be directed")
    weighted = zip(graph.links, graph.weights(weight, HEAVIEST), strict=True)
    return len(graph.keys), [(link.source, link.target, heavy) for link, heavy in weighted]


def acyclic(graph: Numbered[Key], weight: str | None) -> tuple[int, list[tuple[int, int, int]]]:
    """Loops are passed over."""
    numbered = numbers(graph, weight)
    if cycle := _native.find_cycle(numbered):
        raise CycleError([graph.keys[node] for node in cycle])
    return numbered
