"""The caller's graph, with a number for each of its keys."""

import math
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any, Generic, NamedTuple, Protocol, SupportsFloat, TypeAlias, TypeVar, cast

Key = TypeVar("Key", bound=Hashable)
Key_co = TypeVar("Key_co", covariant=True)
Attributes: TypeAlias = Mapping[str, Any]

MOST_WEIGHT = 2**32 - 1


class NetworkxGraph(Protocol[Key_co]):
    """What is used of a networkx graph, which need not be installed."""

    @property
    def nodes(self) -> Iterable[Key_co]: ...
    def is_directed(self) -> bool: ...
    def is_multigraph(self) -> bool: ...


Graph: TypeAlias = (
    NetworkxGraph[Key] | Iterable[tuple[Key, Key]] | Iterable[tuple[Key, Key, Attributes]]
)


class CycleError(ValueError):
    """The graph has a cycle where it must have none. `cycle` holds its nodes."""

    def __init__(self, cycle: list[Any]) -> None:
        super().__init__(cycle)
        self.cycle = cycle

    def __str__(self) -> str:
        shown = [
            *map(repr, self.cycle[:20]),
            *["..."] * (len(self.cycle) > 20),
            repr(self.cycle[0]),
        ]
        return f"the graph has a cycle: {' -> '.join(shown)}; feedback_arcs finds edges to drop"


class Link(NamedTuple):
    source: int
    target: int
    attributes: Attributes
    # What the caller knows it by: its two ends, and its key in a multigraph.
    key: tuple[Any, ...]


class Numbered(Generic[Key]):
    """Nodes and edges in the caller's order."""

    def __init__(self, graph: Graph[Key], nodes: Iterable[Key] = ()) -> None:
        self.numbers: dict[Key, int] = {}
        self.attributes: dict[Key, Attributes] = {}
        self.links: list[Link] = []
        self.is_directed = True
        for node in nodes:
            self._add(node)
        if hasattr(graph, "is_multigraph"):
            self._add_networkx(graph)
        elif not is_list_of_edges(graph):
            kind = type(graph).__name__
            raise TypeError(f"the graph must be a networkx graph or pairs of nodes, not {kind}")
        else:
            for edge in cast(Iterable[object], graph):
                self._add_edge(edge)
        self.keys = list(self.numbers)

    def _add(self, node: Key) -> int:
        try:
            return self.numbers.setdefault(node, len(self.numbers))
        except TypeError:
            raise TypeError(f"the node {node!r} is not hashable") from None

    def _add_networkx(self, graph: Any) -> None:
        self.is_directed = graph.is_directed()
        for node, attributes in graph.nodes(data=True):
            self._add(node)
            self.attributes[node] = attributes
        edges = (
            graph.edges(data=True, keys=True) if graph.is_multigraph() else graph.edges(data=True)
        )
        for *key, attributes in edges:
            self.links.append(Link(self._add(key[0]), self._add(key[1]), attributes, tuple(key)))

    def _add_edge(self, edge: object) -> None:
        is_list = not isinstance(edge, str | bytes | Mapping | Set)
        items: tuple[Any, ...] = tuple(edge) if is_list and isinstance(edge, Iterable) else ()
        if not (len(items) == 2 or (len(items) == 3 and isinstance(items[2], Mapping))):
            raise TypeError(f"an edge must be two nodes and perhaps a dict, not {edge!r}")
        source, target, attributes = (
            items if len(items) == 3 else (items[0], items[1], dict[str, Any]())
        )
        self.links.append(Link(self._add(source), self._add(target), attributes, (source, target)))

    def number(self, node: Key, where: str) -> int:
        if node not in self.numbers:
            raise ValueError(f"{where} names {node!r}, which is no node of the graph")
        return self.numbers[node]

    def weights(self, attribute: str | None, heaviest: int) -> list[int]:
        """The engine's weights are whole. Others are scaled, so that the largest is `heaviest`."""
        weights = [self._weight(link, attribute) for link in self.links]
        if all(weight.is_integer() and weight <= MOST_WEIGHT for weight in weights):
            return [int(weight) for weight in weights]
        most = max(weights)
        return [max(round(weight / most * heaviest), int(weight > 0)) for weight in weights]

    @staticmethod
    def _weight(link: Link, attribute: str | None) -> float:
        if attribute is None or attribute not in link.attributes:
            return 1.0
        what = f"the {attribute} of the edge {link.key!r} (weight=None ignores it)"
        return length(link.attributes[attribute], what)


def is_list_of_edges(graph: object) -> bool:
    # A dict would give its keys alone. networkx's view of edges is a set as well.
    is_dict = isinstance(graph, Mapping) and not isinstance(graph, Set)
    return isinstance(graph, Iterable) and not isinstance(graph, str | bytes) and not is_dict


def length(value: object, what: str) -> float:
    """A number that is finite and not negative."""
    if not isinstance(value, SupportsFloat) or isinstance(value, str):
        raise TypeError(f"{what} must be a number, not {value!r}")
    try:
        number = float(value)
    except OverflowError:
        number = math.inf
    if not 0 <= number < math.inf:
        raise ValueError(f"{what} must be finite and not negative, not {number}")
    return number


def whole(value: object, what: str, least: int, most: int) -> int:
    if not hasattr(value, "__index__"):
        raise TypeError(f"{what} must be a whole number, not {value!r}")
    number: int = value.__index__()
    if not least <= number <= most:
        raise ValueError(f"{what} must be from {least} to {most}, not {number}")
    return number
