"""Layered layout of directed graphs: positions, pictures, and the methods behind them."""

from ._drawing import Box, Cluster, Drawing, Edge, Layout, Node
from ._graph import CycleError, Graph
from ._layout import draw, layout, positions
from ._methods import Result, critical_path, feedback_arcs, layers, schedule
from ._native import __version__
from ._options import Options

__all__ = [
    "Box",
    "Cluster",
    "CycleError",
    "Drawing",
    "Edge",
    "Graph",
    "Layout",
    "Node",
    "Options",
    "Result",
    "__version__",
    "critical_path",
    "draw",
    "feedback_arcs",
    "layers",
    "layout",
    "positions",
    "schedule",
]
