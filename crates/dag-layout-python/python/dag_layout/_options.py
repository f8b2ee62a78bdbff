"""The keyword arguments of a layout, most of which are the program's flags."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, TypeAlias, TypedDict

from ._drawing import Drawing, Layout

Effort: TypeAlias = Literal["fast", "default", "best"]
Acyclic: TypeAlias = Literal[
    "auto", "dfs", "berger-shor", "random-berger-shor", "eades", "sifting", "exact"
]
Layering: TypeAlias = Literal[
    "longest-path",
    "uniform",
    "min-length",
    "min-longest-edge",
    "list",
    "coffman-graham",
    "balanced",
]
Size: TypeAlias = tuple[float, float]


class LayoutFlags(TypedDict, total=False):
    direction: Literal["tb", "bt", "lr", "rl", "TB", "BT", "LR", "RL"]
    effort: Effort
    edges: Literal["spline", "polyline", "orthogonal"]
    edge_labels: Literal["beside", "on"]
    acyclic: Acyclic
    layering: Literal["auto"] | Layering
    max_width: int | None
    aspect: str | float | None
    merge_edges: bool
    keep_order: bool
    node_gap: float
    layer_gap: float
    edge_gap: float
    seed: int
    theme: Literal["plain", "light", "dark"]
    images: Iterable[str | os.PathLike[str]]
    limits: Mapping[str, int]


class GraphOptions(TypedDict, total=False):
    """What a file would say itself."""

    nodes: Iterable[Any]
    size: Size | Mapping[Any, Size] | Callable[[Any], Size]
    labels: Mapping[Any, object]
    clusters: Mapping[Any, Iterable[Any]]
    same_layer: Iterable[Iterable[Any]]
    first_layer: Iterable[Any]
    last_layer: Iterable[Any]
    left_of: Iterable[tuple[Any, Any]]
    weight: str | None
    data: bool


class Options(LayoutFlags, GraphOptions, total=False):
    """The options of `positions`, `layout` and `draw`. The README describes each."""

    previous: Layout[Any] | Drawing | None
    threads: int | None


SWITCHES = {"merge_edges", "keep_order"}


def check_names(options: Options) -> None:
    for name in options.keys() - Options.__annotations__.keys():
        known = ", ".join(sorted(Options.__annotations__))
        raise TypeError(f"there is no option {name!r}; there are {known}")


def flags(options: Mapping[str, Any]) -> list[str]:
    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if name not in LayoutFlags.__annotations__ or value is None:
            continue
        if name in SWITCHES:
            if value not in (True, False):
                raise TypeError(f"{name} must be True or False, not {value!r}")
            words += [flag] if value else []
        elif name == "images":
            folders = [value] if isinstance(value, str | os.PathLike) else value
            words += [f"{flag}={os.fspath(folder)}" for folder in folders]
        elif name == "limits":
            words += [
                f"--limit={key.replace('_', '-')}={most}" for key, most in dict(value).items()
            ]
        else:
            words.append(f"{flag}={value}")
    return words


def in_our_words(message: str) -> str:
    """A complaint about a flag, as one about its option."""
    if not message.startswith("error: "):
        return message
    option = re.sub(r"'--([\w-]+) <[^>]*>'", lambda it: it[1].replace("-", "_"), message)
    return " ".join(option.removeprefix("error: ").partition("\n: ")[0].split())
