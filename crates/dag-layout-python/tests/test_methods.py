import itertools
import pickle

import dag_layout
import networkx
import pytest


def without(graph, edges):
    return networkx.restricted_view(graph, [], edges)


@pytest.mark.parametrize("seed", range(5))
def test_exact_feedback_arcs_are_as_few_as_brute_force_finds(seed):
    graph = networkx.gnm_random_graph(6, 14, seed=seed, directed=True)
    found = dag_layout.feedback_arcs(graph, "exact")
    assert found.optimal and networkx.is_directed_acyclic_graph(without(graph, found))
    fewer = itertools.combinations(graph.edges, len(found) - 1)
    assert not any(networkx.is_directed_acyclic_graph(without(graph, it)) for it in fewer)


def test_feedback_arcs_heed_fractions_loops_and_keys():
    graph = networkx.MultiDiGraph(
        [("a", "b", {"weight": 0.2}), ("b", "a", {"weight": 0.3}), ("b", "b")]
    )
    assert dag_layout.feedback_arcs(graph) == [("a", "b", 0), ("b", "b", 0)]


def test_layers_schedules_and_paths_are_in_the_callers_keys():
    tasks = [(0, "a"), (0, "b"), (0, "c"), ("c", 1), ("late", 1)]
    assert dag_layout.layers(tasks) == [[0], ["a", "b", "c", "late"], [1]]
    assert dag_layout.layers(tasks, "longest-path")[0] == [0, "late"]
    steps = dag_layout.schedule(tasks, 2, "coffman-graham")
    assert steps.optimal and [len(step) for step in steps] == [2, 2, 2]
    assert dag_layout.critical_path(tasks) == [0, "c", 1]
    assert dag_layout.critical_path([*tasks, (0, "long", {"weight": 2.5})]) == [0, "long"]
    assert dag_layout.critical_path([]) == dag_layout.layers([]) == []


def test_faults_name_their_cause():
    with pytest.raises(dag_layout.CycleError, match="1 -> 'b' -> 1") as caught:
        dag_layout.layers([(0, 1), (1, "b"), ("b", 1)])
    assert pickle.loads(pickle.dumps(caught.value)).cycle == [1, "b"]
    with pytest.raises(ValueError, match=r"`best`.*sifting"):
        dag_layout.feedback_arcs([(0, 1)], "best")
    with pytest.raises(ValueError, match=r"not balanced.*'b'"):
        dag_layout.layers([("a", "b"), ("b", "c"), ("a", "c")], "balanced")
    with pytest.raises(ValueError, match="from 1"):
        dag_layout.schedule([(0, 1)], 0)
    with pytest.raises(TypeError, match="directed"):
        dag_layout.layers(networkx.Graph([(0, 1)]))
