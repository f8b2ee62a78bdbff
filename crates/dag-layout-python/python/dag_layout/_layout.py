"""The whole layout."""

import os
import sys
import warnings
from pathlib import Path
from typing import Any, Literal

from . import _native
from ._document import Document
from ._drawing import Drawing, Layout, Point, read_layout
from ._graph import Graph, Key, whole
from ._options import GraphOptions, Options, check_names, flags, in_our_words

if sys.version_info >= (3, 11):
    from typing import Unpack
else:
    from typing_extensions import Unpack


def positions(graph: Graph[Key], **options: Unpack[Options]) -> dict[Key, Point]:
    """The centre of each node, in points and with y upward, as `networkx.draw` takes them.

    The graph is one of networkx, or pairs of any hashable keys.
    """
    document = Document(graph, options, has_colors=False)
    native = solve(document.encode(), "json", options)
    return dict(zip(document.graph.keys, native.positions(), strict=True))


def layout(graph: Graph[Key], **options: Unpack[Options]) -> Layout[Key]:
    """The boxes, layers and routes of a graph, with y downward."""
    document = Document(graph, options, has_colors=False)
    text = solve(document.encode(), "json", options).render("json", None)[0].decode()
    clusters = {name: key for key, name in document.cluster_names.items()}
    return read_layout(
        text, document.graph.keys, [link.key for link in document.graph.links], clusters
    )


def draw(
    graph: Graph[Any] | str | bytes | os.PathLike[str],
    *,
    format: Literal["dot", "mermaid", "graphml", "json", "edges"] | None = None,
    **options: Unpack[Options],
) -> Drawing:
    """A picture of a graph, of text in any format that the program reads, or of a `Path`.

    Text shows its `format` by itself, unless it is ambiguous.
    """
    if not isinstance(graph, str | bytes | os.PathLike):
        content = Document(graph, options, has_colors=True).encode()
        return Drawing(solve(content, "json", {"theme": "light", **options}))
    for name in options.keys() & GraphOptions.__annotations__.keys():
        raise TypeError(f"the option {name!r} is for a graph, not for text")
    if isinstance(graph, os.PathLike):
        return Drawing(solve(Path(graph).read_bytes(), format, options, Path(graph)))
    if isinstance(graph, str) and "\n" not in graph and os.path.isfile(graph):
        raise ValueError(f"a str is taken as the text of a graph; pass Path({graph!r})")
    return Drawing(solve(graph.encode() if isinstance(graph, str) else graph, format, options))


def solve(
    content: bytes, format: str | None, options: Options, path: Path | None = None
) -> _native.Drawing:
    check_names(options)
    threads = options.get("threads")
    threads = None if threads is None else whole(threads, "threads", 0, 1024)
    words = flags(options) + ([f"--from={format}"] if format else [])
    try:
        native = _native.Drawing(
            content, path, words, previous_json(options.get("previous")), threads
        )
    except ValueError as error:
        raise ValueError(in_our_words(str(error))) from None
    for warning in native.warnings:
        warnings.warn(warning, stacklevel=3)
    return native


def previous_json(previous: object) -> str | None:
    if isinstance(previous, Drawing):
        return previous.render("json").decode()
    if isinstance(previous, Layout):
        return previous.json
    if previous is not None:
        raise TypeError(f"previous must be a Layout or a Drawing, not {type(previous).__name__}")
    return None
