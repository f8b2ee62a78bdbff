"""The caller's graph as the JSON that the engine reads."""

import json
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Generic

from ._graph import Attributes, Graph, Key, Link, Numbered, length, whole
from ._options import GraphOptions

# Fractional weights are scaled to this. More would tell in no drawing.
HEAVIEST = 1_000
LONGEST = 10_000_000

NODE_TEXTS = ("label", "shape")
NODE_COLORS = ("color", "fill")
EDGE_TEXTS = ("label", "source_label", "target_label", "source_port", "target_port")


class Document(Generic[Key]):
    """Nodes and clusters are named by their text, for messages and for earlier layouts."""

    def __init__(self, graph: Graph[Key], options: GraphOptions, has_colors: bool) -> None:
        self.graph = Numbered(graph, options.get("nodes", ()))
        self.options = options
        self.names = unique_names(self.graph.keys)
        self.node_texts = NODE_TEXTS + NODE_COLORS * has_colors
        for option in ("labels", "clusters"):
            if not isinstance(given := options.get(option, {}), Mapping):
                raise TypeError(f"{option} must be a dict, not {type(given).__name__}")
        for option in ("size", "labels"):
            if isinstance(by_node := options.get(option), Mapping):
                for key in by_node:
                    self.graph.number(key, option)
        self.homes, self.parents = self._nesting()
        self.cluster_names = dict(zip(self.parents, unique_names(self.parents), strict=True))

    def encode(self) -> bytes:
        weights = self.graph.weights(self.options.get("weight", "weight"), HEAVIEST)
        document = {
            "directed": self.graph.is_directed,
            "nodes": list(map(self._node, self.graph.keys, self.names)),
            "edges": list(map(self._edge, self.graph.links, weights)),
            "clusters": list(map(self._cluster, self.parents)),
            "constraints": self._constraints(),
        }
        return json.dumps(document).encode()

    def _data(self, attributes: Attributes) -> Attributes:
        return attributes if self.options.get("data", True) else {}

    def _nesting(self) -> tuple[dict[Key, Hashable], dict[Hashable, Hashable]]:
        """The cluster round each node, and that round each cluster."""
        given = dict(self.options.get("clusters", {}))
        parents: dict[Hashable, Hashable] = dict.fromkeys(given)
        homes = {}
        for key, attributes in self.graph.attributes.items():
            if (cluster := self._data(attributes).get("cluster")) is not None and not given:
                homes[key] = cluster
                parents.setdefault(cluster)
        for cluster, members in given.items():
            for member in members:
                is_inner = member in given and member not in self.graph.numbers
                if not is_inner:
                    self.graph.number(member, f"the cluster {cluster!r}")
                around: dict[Any, Hashable] = parents if is_inner else homes
                if around.get(member) not in (None, cluster):
                    raise ValueError(f"{member!r} is in both {around[member]!r} and {cluster!r}")
                around[member] = cluster
        return homes, parents

    def _node(self, key: Key, name: str) -> dict[str, object]:
        data = self._data(self.graph.attributes.get(key, {}))
        node: dict[str, object] = {"id": name, **texts(data, self.node_texts)}
        label = self.options.get("labels", {}).get(key, node.get("label", key))
        if text_of(label) != name or "label" in node:
            node["label"] = text_of(label)
        sides = self._size(key) or (data.get("width"), data.get("height"))
        for side, value in zip(("width", "height"), sides, strict=True):
            if value is not None:
                node[side] = points = length(value, f"the {side} of {key!r}")
                if points > LONGEST:
                    raise ValueError(f"the {side} of {key!r} is over the limit of {LONGEST}")
        if key in self.homes:
            node["cluster"] = self.cluster_names[self.homes[key]]
        return node

    def _size(self, key: Key) -> tuple[object, object] | None:
        given = self.options.get("size")
        size = (
            given.get(key)
            if isinstance(given, Mapping)
            else given(key)
            if callable(given)
            else given
        )
        if size is None:
            return None
        try:
            width, height = size
        except (TypeError, ValueError):
            raise TypeError(
                f"the size of {key!r} must be a width and a height, not {size!r}"
            ) from None
        return width, height

    def _edge(self, link: Link, weight: int) -> object:
        source, target, data = (
            self.names[link.source],
            self.names[link.target],
            self._data(link.attributes),
        )
        if weight == 1 and not data:
            return source, target
        edge = {"source": source, "target": target, "weight": weight, **texts(data, EDGE_TEXTS)}
        if "min_span" in data:
            edge["min_span"] = whole(
                data["min_span"], f"the min_span of {link.key!r}", 0, 2**32 - 1
            )
        return edge

    def _cluster(self, key: Hashable) -> object:
        parent = None if self.parents[key] is None else self.cluster_names[self.parents[key]]
        return {"id": self.cluster_names[key], "label": text_of(key), "parent": parent}

    def _constraints(self) -> list[object]:
        def named(option: str, nodes: Iterable[Key]) -> object:
            names = [self.names[self.graph.number(node, option)] for node in nodes]
            if option == "left_of" and len(names) != 2:
                raise ValueError(f"left_of takes pairs of nodes, not {nodes!r}")
            return {option.replace("_", "-"): names}

        options = self.options
        ends = {"first_layer": options.get("first_layer"), "last_layer": options.get("last_layer")}
        return [
            *(named(option, nodes) for option, nodes in ends.items() if nodes is not None),
            *(named("same_layer", nodes) for nodes in options.get("same_layer", ())),
            *(named("left_of", pair) for pair in options.get("left_of", ())),
        ]


def text_of(value: object) -> str:
    """A file's name may hold surrogates, which are no text."""
    text = str(value)
    return text if text.isascii() else text.encode(errors="replace").decode()


def texts(data: Attributes, names: Iterable[str]) -> dict[str, str]:
    return {name: text_of(data[name]) for name in names if data.get(name) is not None}


def unique_names(keys: Iterable[Hashable]) -> list[str]:
    """The text of each key, with a number after it where that is taken, as for 1 and "1"."""
    names: dict[str, None] = {}
    repeats: dict[str, int] = {}
    for text in map(text_of, keys):
        name = text
        while name in names:
            repeats[text] = repeats.get(text, 1) + 1
            name = f"{text} ({repeats[text]})"
        names[name] = None
    return list(names)
