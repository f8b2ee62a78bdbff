// Where dagre's result is the only sensible one, ours must equal it.

import assert from "node:assert/strict";
import { test } from "node:test";

import theirs from "@dagrejs/dagre";
import ours from "dag-layout/dagre";

const RANKDIRS = ["TB", "BT", "LR", "RL"];

/** `nodes` maps names to sizes, and each edge is its ends and perhaps a label. */
function laidOut(dagre, { settings = {}, nodes, edges = [], parents = {}, options }) {
  const g = new dagre.graphlib.Graph({ compound: true, multigraph: true }).setGraph({
    ...settings,
  });
  for (const [name, [width, height]] of Object.entries(nodes)) g.setNode(name, { width, height });
  for (const [child, parent] of Object.entries(parents))
    g.setNode(parent, g.node(parent) ?? {}).setParent(child, parent);
  edges.forEach(([v, w, label], at) => g.setEdge(v, w, { ...label }, String(at)));
  dagre.layout(g, options);
  return g;
}

const boxes = (names, size = [60, 30]) =>
  Object.fromEntries([...names].map((name) => [name, size]));
const pick = (label, keys) => keys.map((key) => label[key]);
const reach = (box, point) =>
  Math.max(Math.abs(point.x - box.x) - box.width / 2, Math.abs(point.y - box.y) - box.height / 2);

test("plain cases have dagre's very numbers", () => {
  const nodes = { a: [40, 90], b: [70, 20] };
  for (const rankdir of RANKDIRS) {
    for (const [settings, edges] of [
      [{ nodeSep: "120" }, []],
      [{ marginx: 7, marginy: 9 }, [["a", "b"]]],
      [{ ranksep: 200 }, [["a", "b", { minlen: 3 }]]],
      [{ ranksep: 120 }, [["a", "b", { width: 30, height: 16, labelpos: "c" }]]],
    ]) {
      const [found, expected] = [ours, theirs].map((dagre) => {
        const g = laidOut(dagre, { settings: { rankdir, ...settings }, nodes, edges });
        return {
          size: pick(g.graph(), ["width", "height"]),
          nodes: g.nodes().map((name) => pick(g.node(name), ["x", "y", "rank", "order"])),
          edges: g.edges().map((edge) => pick(g.edge(edge), ["x", "y", "points"])),
        };
      });
      assert.deepEqual(found, expected, JSON.stringify({ rankdir, settings }));
    }
  }
});

test("a label stands at its offset on its side, within the graph", () => {
  for (const rankdir of RANKDIRS) {
    const axis = rankdir.includes("T") ? "x" : "y";
    for (const [label, shift] of [
      [{}, 30],
      [{ labelpos: "L", labeloffset: 100 }, -120],
    ]) {
      const g = laidOut(ours, {
        settings: { rankdir },
        nodes: boxes("ab"),
        edges: [["a", "b", { width: 40, height: 40, ...label }]],
      });
      const edge = g.edge("a", "b", "0");
      assert.equal(edge[axis] - edge.points[0][axis], shift);
      assert.ok(edge[axis] >= 20);
    }
  }
});

test("edges run from border to border, also against the flow, in parallel and as loops", () => {
  const edges = [
    ["a", "b"],
    ["a", "b"],
    ["b", "c"],
    ["c", "a"],
    ["b", "b", { width: 20, height: 10 }],
  ];
  for (const rankdir of RANKDIRS) {
    for (const rankalign of ["center", "top", "bottom"]) {
      const nodes = { ...boxes("abc"), tall: [99, 99] };
      const g = laidOut(ours, { settings: { rankdir, rankalign }, nodes, edges });
      assert.deepEqual(
        g.edges().map((edge) => g.edge(edge).points.length),
        [3, 3, 3, 5, 7],
      );
      for (const edge of g.edges()) {
        const { points } = g.edge(edge);
        assert.ok(
          Math.abs(reach(g.node(edge.v), points[0])) +
            Math.abs(reach(g.node(edge.w), points.at(-1))) <
            1e-6,
        );
      }
    }
  }
});

test("a loop is right of its node, or below it", () => {
  for (const rankdir of RANKDIRS) {
    const g = laidOut(ours, { settings: { rankdir }, nodes: boxes("a"), edges: [["a", "a"]] });
    const axis = rankdir.includes("T") ? "x" : "y";
    assert.ok(g.edge("a", "a", "0").points.every((point) => point[axis] > g.node("a")[axis]));
  }
});

test("rankalign puts the nodes of a rank level at their tops or bottoms", () => {
  for (const [rankalign, y] of [
    ["top", 10],
    ["center", 50],
    ["bottom", 90],
  ]) {
    assert.equal(
      laidOut(ours, { settings: { rankalign }, nodes: { a: [9, 20], b: [9, 100] } }).node("a").y,
      y,
    );
  }
});

test("siblings keep their order unless a constraint says otherwise", () => {
  const graph = { nodes: boxes("rabc"), edges: [..."abc"].map((child) => ["r", child]) };
  const orders = (options) =>
    [..."abc"].map((name) => laidOut(ours, { ...graph, options }).node(name).order);
  assert.deepEqual(orders(), [0, 1, 2]);
  const [a, , c] = orders({ constraints: [{ left: "c", right: "a" }] });
  assert.ok(c < a);
});

test("parents hold their children, and edges may end on them", () => {
  const parents = { b: "inner", c: "inner", inner: "outer", d: "outer" };
  const edges = [
    ["a", "inner"],
    ["b", "c"],
    ["outer", "e"],
    ["outer", "b"],
    ["inner", "d"],
    ["inner", "inner"],
  ];
  const g = laidOut(ours, { nodes: boxes("abcde"), edges, parents });
  for (const [child, parent] of Object.entries(parents)) {
    const { x, y, width, height } = g.node(child);
    assert.ok(
      [-0.5, 0.5].every(
        (way) => reach(g.node(parent), { x: x + way * width, y: y + way * height }) <= -25,
      ),
    );
  }
  assert.ok(Math.abs(reach(g.node("inner"), g.edge("a", "inner", "0").points.at(-1))) < 1e-6);
  assert.ok(Math.abs(reach(g.node("outer"), g.edge("outer", "e", "2").points[0])) < 1e-6);

  g.node("inner").rankdir = "LR";
  ours.layout(g);
  assert.ok(g.node("b").y === g.node("c").y && g.node("b").x < g.node("c").x);
});

test("what makes dagre throw works", () => {
  const flat = laidOut(ours, { nodes: boxes("ab"), edges: [["a", "b", { minlen: 0 }]] });
  assert.equal(flat.node("a").y, flat.node("b").y);

  const path = new ours.Graph().setDefaultNodeLabel(() => ({ width: 0, height: 10 }));
  ours.layout(path.setPath(Array.from({ length: 5000 }, (_, at) => String(at))));
  assert.deepEqual([path.graph().height, path.edge("0", "1").points.length], [5000 * 60 - 50, 3]);
  assert.deepEqual(ours.layout(new ours.Graph()).graph(), { width: 0, height: 0 });
});

test("nodes without a size or a label get finite routes", () => {
  const g = ours.layout(
    new ours.Graph().setNode("a", {}).setEdge("a", "b").setEdge("a", "c").setEdge("a", "a"),
  );
  assert.ok(
    g.edges().every((edge) => g.edge(edge).points.every(({ x, y }) => Number.isFinite(x + y))),
  );
  assert.deepEqual([g.node("a").y >= 0, g.node("b")], [true, undefined]);
  assert.deepEqual(ours.debug(g).children("layer0"), ["a"]);
});

test("bad input names its cause, and the next call works", () => {
  for (const [graph, cause] of [
    [{ nodes: { a: [NaN, 1] } }, /width of node "a" must be a number from 0 to 10000000, not NaN/],
    [{ nodes: { a: [1, 1e12] } }, /height of node "a"/],
    [{ nodes: { a: [[], 1] } }, /not an object/],
    [
      { nodes: {}, settings: { rankdir: "up" } },
      /rankdir of the graph must be one of tb, bt, lr, rl, not "up"/,
    ],
    [{ nodes: {}, edges: [["a", "b", { weight: -1 }]] }, /weight of edge "a" -> "b"/],
    [{ nodes: {}, edges: [["a", "b", { minlen: 1e6 }]] }, /"a" -> "b"/],
    [{ nodes: {}, options: { constraints: [{ left: "a", right: "b" }] } }, /no node "a"/],
    [{ nodes: {}, options: { customOrder() {} } }, /customOrder/],
  ]) {
    assert.throws(() => laidOut(ours, graph), cause);
    assert.equal(laidOut(ours, { nodes: boxes("a") }).node("a").x, 30);
  }
  assert.throws(() => ours.layout({}), /graphlib Graph/);
});
