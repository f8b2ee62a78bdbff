"""What a layout gives: a picture, and its geometry."""

import json
import os
import warnings
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, Literal, TypeAlias

from . import _native
from ._graph import Key

Point: TypeAlias = tuple[float, float]
Format: TypeAlias = Literal["svg", "png", "pdf", "html", "json", "dot", "text", "cmapx", "plain"]


class Drawing:
    """A picture. A notebook shows it."""

    def __init__(self, native: _native.Drawing) -> None:
        self._native = native

    def render(self, format: Format = "svg", *, scale: float | None = None) -> bytes:
        """The content of a file. A PNG and its map have `scale` pixels to a point, by default 2."""
        return self._render(format, scale)

    def save(
        self,
        path: str | os.PathLike[str],
        format: Format | None = None,
        *,
        scale: float | None = None,
    ) -> None:
        """Writes a file, whole or not at all. Without a `format`, the extension names it."""
        extension = Path(Path(path).name.lower().removesuffix(".gz")).suffix[1:]
        _native.save(Path(path), self._render(format or extension or "svg", scale))

    @property
    def svg(self) -> str:
        return self._render("svg", None).decode()

    def _render(self, format: str, scale: float | None) -> bytes:
        content, note = self._native.render(format, scale)
        if note:
            warnings.warn(note, stacklevel=3)
        return content

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True, slots=True)
class Box:
    """A centre and a size, in points. y grows downward, as in the picture."""

    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True, slots=True)
class Node(Box):
    layer: int
    # Its place within the layer.
    order: int


@dataclass(frozen=True, slots=True)
class Cluster(Box):
    label: Box | None


@dataclass(frozen=True, slots=True)
class Edge(Generic[Key]):
    source: Key
    target: Key
    # That of a networkx multigraph.
    key: Hashable
    # From source to target, with curves sampled.
    points: list[Point]
    # For curves: the start, then three points for each cubic Bezier.
    control_points: list[Point] | None
    # Whether it points against the flow.
    reversed: bool
    label: Box | None


@dataclass(frozen=True)
class Layout(Generic[Key]):
    """Boxes, layers and routes by the caller's keys, and in the caller's order."""

    nodes: dict[Key, Node]
    edges: list[Edge[Key]]
    clusters: dict[Hashable, Cluster]
    bounds: Box
    # The program's JSON, which `--previous` takes too.
    json: str = field(repr=False)

    @property
    def layers(self) -> list[list[Key]]:
        """The nodes of each layer, from left to right."""
        count = max((node.layer + 1 for node in self.nodes.values()), default=0)
        rows: list[list[Key]] = [[] for _ in range(count)]
        for key, node in sorted(self.nodes.items(), key=lambda item: item[1].order):
            rows[node.layer].append(key)
        return rows


def read_layout(
    text: str, nodes: Sequence[Key], edges: Sequence[tuple[Any, ...]], clusters: dict[str, Hashable]
) -> Layout[Key]:
    """The engine's JSON with the caller's keys. Only clusters may have changed their order."""
    result = json.loads(text)
    return Layout(
        nodes={
            key: Node(*sides(it), it["layer"], it["order"])
            for key, it in zip(nodes, result["nodes"], strict=True)
        },
        edges=[read_edge(key, it) for key, it in zip(edges, result["edges"], strict=True)],
        clusters={
            clusters[it["id"]]: Cluster(*sides(it), label_of(it))
            for it in result.get("clusters", ())
        },
        bounds=Box(*sides(result["bounds"])),
        json=text,
    )


def read_edge(key: tuple[Any, ...], edge: dict[str, Any]) -> Edge[Any]:
    source, target, own = (*key, None)[:3]
    points, controls = (
        [(x, y) for x, y in edge.get(name, ())] for name in ("points", "control_points")
    )
    return Edge(source, target, own, points, controls or None, edge["reversed"], label_of(edge))


def sides(box: dict[str, Any]) -> tuple[float, float, float, float]:
    return float(box["x"]), float(box["y"]), float(box["width"]), float(box["height"])


def label_of(owner: dict[str, Any]) -> Box | None:
    label = owner.get("label")
    return Box(*sides(label)) if isinstance(label, dict) and "x" in label else None
