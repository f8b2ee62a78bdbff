import gzip
import importlib.metadata
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import dag_layout
import networkx
import pytest

PROGRAM = Path(sys.executable).with_name("dag-layout")
DIAMOND = [("a", "b"), ("a", "c"), ("b", "d"), ("c", "d")]


def program(*arguments, text=""):
    done = subprocess.run(
        [PROGRAM, *arguments], input=text.encode(), capture_output=True, check=True
    )
    return done.stdout


def test_the_readme_example_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    readme = importlib.metadata.metadata("dag-layout").get_payload()
    exec(re.search(r"```python\n(.*?)```", readme, re.DOTALL)[1], {})
    assert Path("ab.pdf").read_bytes().startswith(b"%PDF")


def test_the_program_is_installed():
    assert program("--version").decode().split() == ["dag-layout", os.environ["VERSION"]]
    assert dag_layout.__version__ == os.environ["VERSION"]
    assert subprocess.run([PROGRAM, "absent.dot"], capture_output=True).returncode == 1


def test_positions_are_by_any_keys_with_y_upward():
    odd = object()
    found = dag_layout.positions(
        iter([(1, "1"), ("1", (2, 3)), ((2, 3), odd)]), nodes=[None], size=(10, 20)
    )
    assert list(found) == [None, 1, "1", (2, 3), odd]
    assert [found[key][1] - found[odd][1] for key in [1, "1", (2, 3)]] == [168, 112, 56]
    assert dag_layout.positions([("a", "b")]) == {"a": (27, 90), "b": (27, 18)}
    assert list(dag_layout.positions(networkx.DiGraph([("\udc80", "?")]).edges)) == ["\udc80", "?"]
    assert dag_layout.positions([]) == dag_layout.positions(networkx.DiGraph()) == {}


def dot_texts():
    for seed in range(5):
        graph = networkx.gnm_random_graph(30, 45, seed=seed, directed=True)
        yield "digraph {" + "".join(f"n{a} -> n{b};" for a, b in graph.edges) + "}"
    if "GRAPHS" in os.environ:
        yield from (path.read_text() for path in Path(os.environ["GRAPHS"]).glob("*.dot"))


def test_coordinates_are_the_programs():
    for text in dot_texts():
        expected = json.loads(program("--to", "json", text=text))
        pairs = [(edge["source"], edge["target"]) for edge in expected["edges"]]
        names = [node["id"] for node in expected["nodes"]]
        found = json.loads(dag_layout.layout(pairs, nodes=names).json)
        assert (found["nodes"], found["edges"]) == (expected["nodes"], expected["edges"])
        for node, (x, y) in zip(
            expected["nodes"], dag_layout.positions(pairs, nodes=names).values(), strict=True
        ):
            assert (x, expected["bounds"]["height"] - y) == pytest.approx(
                (node["x"], node["y"]), abs=0.021
            )


def test_a_multigraph_keeps_its_keys_and_attributes():
    graph = networkx.MultiDiGraph()
    graph.add_node(0, width=100, height=50, cluster="left", color="not for layout")
    graph.add_edges_from([(0, 1, "x", {"label": 7}), (0, 1, "y", {"weight": 0.5}), (1, 0)])
    found = dag_layout.layout(graph, edges="polyline")
    assert (found.nodes[0].width, found.clusters["left"].width) == (100, 116)
    assert [(it.key, it.reversed, bool(it.label)) for it in found.edges] == [
        ("x", False, True),
        ("y", False, False),
        (0, True, False),
    ]
    assert found.edges[0].control_points is None
    assert dag_layout.layout(graph, data=False).nodes[0].width == 54


def test_clusters_constraints_and_a_previous_layout_hold():
    found = dag_layout.layout(
        DIAMOND, clusters={"inner": ["b"], 2: ["inner", "a"]}, left_of=[("c", "b")]
    )
    assert found.clusters[2].height > found.clusters["inner"].height
    assert found.layers[1] == ["c", "b"]
    assert dag_layout.layout(DIAMOND, previous=found).layers[1] == ["c", "b"]
    assert dag_layout.layout(DIAMOND).layers[1] == ["b", "c"]
    assert dag_layout.layout(DIAMOND, same_layer=[["a", "b"]]).layers[0] == ["a", "b"]


@pytest.mark.parametrize(
    "format", ["svg", "png", "pdf", "html", "json", "dot", "text", "cmapx", "plain"]
)
def test_a_drawing_has_the_programs_bytes(format, tmp_path):
    text = "flowchart LR\n  a[Größe] --> b"
    dag_layout.draw(text, direction="bt").save(tmp_path / f"x.{format}")
    assert (tmp_path / f"x.{format}").read_bytes() == program(
        "--to", format, "--direction=bt", text=text
    )


def test_draw_takes_graphs_and_paths_and_warns(tmp_path):
    picture = dag_layout.draw(DIAMOND, labels={"a": "<R&D>"})
    assert ">&lt;R&amp;D&gt;</text>" in picture._repr_svg_()
    picture.save(tmp_path / "x.JSON.gz")
    assert json.loads(gzip.decompress((tmp_path / "x.JSON.gz").read_bytes()))["version"] == 1
    assert dag_layout.draw(tmp_path / "x.JSON.gz").svg == picture.svg
    with pytest.warns(UserWarning, match="blob"):
        dag_layout.draw("digraph { a [shape=blob] }")
    with pytest.raises(ValueError, match="pass Path"):
        dag_layout.draw(str(tmp_path / "x.JSON.gz"))
    with pytest.raises(ValueError, match="no format `eps`"):
        picture.save(tmp_path / "x.eps")
    with pytest.raises(OSError, match="no directory"):
        picture.save(tmp_path / "absent/x.svg")


@pytest.mark.parametrize(
    ("graph", "options", "kind", "cause"),
    [
        (5, {}, TypeError, "not int"),
        ({"a": "b"}, {}, TypeError, "not dict"),
        (["ab"], {}, TypeError, "not 'ab'"),
        ([(1, 2, 3)], {}, TypeError, r"not \(1, 2, 3\)"),
        ([([], 1)], {}, TypeError, "not hashable"),
        ([(1, 2, {"weight": -1})], {}, ValueError, r"weight of the edge \(1, 2\)"),
        ([(1, 2, {"min_span": 10**6})], {}, ValueError, "span"),
        (DIAMOND, {"size": (float("nan"), 1)}, ValueError, "width of 'a'.*nan"),
        (DIAMOND, {"size": {"b": (1, 1e12)}}, ValueError, "height of 'b' is over the limit"),
        (DIAMOND, {"size": ("wide", 1)}, TypeError, "not 'wide'"),
        (DIAMOND, {"size": 3}, TypeError, "a width and a height"),
        (DIAMOND, {"size": {"z": (1, 1)}}, ValueError, "'z', which is no node"),
        (DIAMOND, {"clusters": {"x": ["z"]}}, ValueError, "'z', which is no node"),
        (DIAMOND, {"clusters": {"x": ["a"], "y": ["a"]}}, ValueError, "in both"),
        (DIAMOND, {"clusters": {"x": ["y", "a"], "y": ["x"]}}, ValueError, "cluster"),
        (DIAMOND, {"direction": "up"}, ValueError, "'up' for direction.*tb, bt"),
        (DIAMOND, {"node_gap": float("nan")}, ValueError, "'nan' for node_gap"),
        (DIAMOND, {"keep_order": "no"}, TypeError, "True or False"),
        (DIAMOND, {"rankdir": "LR"}, TypeError, "no option 'rankdir'"),
        (DIAMOND, {"limits": {"nodes": 2}}, ValueError, "nodes"),
        (DIAMOND, {"labels": ["a"]}, TypeError, "labels must be a dict"),
        (DIAMOND, {"left_of": [["a"]]}, ValueError, "pairs"),
        (DIAMOND, {"seed": -1}, ValueError, "for seed: invalid digit found in string$"),
        (DIAMOND, {"previous": {}}, TypeError, "previous"),
        (DIAMOND, {"threads": -1}, ValueError, "threads"),
    ],
)
def test_bad_input_names_its_cause_and_the_next_call_works(graph, options, kind, cause):
    with pytest.raises(kind, match=cause):
        dag_layout.positions(graph, **options)
    assert len(dag_layout.positions(DIAMOND)) == 4
