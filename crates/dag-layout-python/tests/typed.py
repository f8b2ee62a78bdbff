"""Not run: mypy checks that users' code has the types that they expect."""

import dag_layout
import networkx

graph: "networkx.DiGraph[int]" = networkx.DiGraph([(1, 2)])
places: dict[int, tuple[float, float]] = dag_layout.positions(graph, direction="lr")
rows: list[list[str]] = dag_layout.layout([("a", "b")], size=(30, 20)).layers
steps: list[list[str]] = dag_layout.schedule([("a", "b")], 2)
picture: bytes = dag_layout.draw("a -> b", theme="dark").render("png")
dag_layout.positions(graph, direction="up")  # type: ignore[arg-type]
