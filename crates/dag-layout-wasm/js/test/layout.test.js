import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";

import { layout } from "dag-layout";
import dagre from "dag-layout/dagre";

function program(input) {
  return JSON.parse(execFileSync(process.env.PROGRAM, ["--to", "json"], { input }));
}

const rich = {
  nodes: [
    "a",
    { id: "b", width: 90, height: 20 },
    { id: 3, label: "Größe 日本", shape: "diamond" },
    "d",
  ],
  edges: [
    { source: "a", target: "b", label: { width: 40, height: 12 }, source_port: "e" },
    { source: "a", target: 3, label: "text", target_port: { x: 5, y: 0 } },
    [3, "d"],
    ["d", "a"],
    ["d", "d"],
  ],
  clusters: [
    { id: "outer", label: "Title", nodes: [3] },
    { id: "inner", parent: "outer", nodes: ["b"] },
  ],
  constraints: [{ "left-of": [3, "b"] }],
};

test("clusters, ports, labels and constraints come out as from the program", () => {
  for (const options of [
    {},
    { edge_style: "orthogonal", direction: "rl" },
    { aspect: "3:1", merge_edges: true },
  ]) {
    assert.deepEqual(layout(rich, options), program(JSON.stringify({ ...rich, options })));
  }
});

test("bare graphs have the program's coordinates", () => {
  const generated = [7, 11, 13].map((step) => {
    const edges = Array.from({ length: 60 }, (_, at) => `n${at % 37} -> n${(at * step + 1) % 41};`);
    return `digraph { ${edges.join("")} }`;
  });
  const folder = process.env.GRAPHS;
  const files = folder ? readdirSync(folder).filter((name) => name.endsWith(".dot")) : [];
  for (const text of [...generated, ...files.map((name) => readFileSync(`${folder}/${name}`))]) {
    const { nodes, edges } = program(text);
    const found = layout({
      nodes: nodes.map((it) => it.id),
      edges: edges.map((it) => [it.source, it.target]),
    });
    assert.deepEqual([found.nodes, found.edges], [nodes, edges]);
  }
});

test("a previous layout keeps its order, and the input is not changed", () => {
  const edges = Object.freeze([
    ["a", "b"],
    ["a", "c"],
  ]);
  const previous = layout({ edges, constraints: [{ "left-of": ["c", "b"] }] });
  const orders = (result) => result.nodes.map((node) => node.order).join();
  assert.deepEqual(
    [orders(layout(edges)), orders(layout(edges, { previous }))],
    ["0,0,1", "0,1,0"],
  );
});

test("what is ignored is a warning", () => {
  assert.match(layout({ nodes: [{ id: "a", colour: 1 }] }).warnings[0], /colour/);
  assert.equal(layout([]).warnings, undefined);
});

test("bad input names its cause, and the next call works", () => {
  const ring = { nodes: [] };
  ring.nodes.push(ring);
  for (const [graph, options, cause] of [
    [null, {}, /must be a list of edges/],
    ["a -> b", {}, /must be a list of edges/],
    [ring, {}, /circular/],
    [{ nodes: new Set("a") }, {}, /`nodes` cannot be a Map or Set/],
    [{ nodes: [{ id: "a", width: NaN }] }, {}, /`width` of "a" cannot be NaN/],
    [{ nodes: [{ id: "a", width: 1e12 }] }, {}, /width.*10,000,000/],
    [{ nodes: [{ id: "a", width: true }] }, {}, /width/],
    [{ nodes: ["a", "a"] }, {}, /`a`/],
    [{ nodes: ["a"], edges: [["a", "z"]] }, {}, /`z`/],
    [[{ source: "a", target: "b", min_span: 1e6 }], {}, /"a" -> "b"/],
    [[], { direction: "up" }, /up/],
    [[], { rankdir: "LR" }, /no option `rankdir`/],
    [[], { spacing: { node_gap: -1 } }, /node_gap/],
    [[], { previous: {} }, /previous: .*not an earlier drawing/],
  ]) {
    assert.throws(() => layout(graph, options), cause);
    assert.equal(layout([["a", "b"]]).nodes[1].y, 90);
  }
});

test("memory does not grow over 10,000 calls", () => {
  const g = new dagre.Graph().setEdge("a", "b").setEdge("a", "c");
  const far = new dagre.Graph().setEdge("a", "b", { minlen: 1e6 });
  const calls = (count) => {
    for (let call = 0; call < count; call++) {
      layout([
        ["a", "b"],
        ["a", "c"],
      ]);
      dagre.layout(g);
      assert.throws(() => layout({ nodes: ["a", "a"] }));
      assert.throws(() => dagre.layout(far));
    }
    globalThis.gc();
    globalThis.gc();
    // The engines' memory is external.
    return process.memoryUsage().heapUsed + process.memoryUsage().external;
  };
  const warm = calls(1000);
  assert.ok(calls(10_000) - warm < 1_000_000);
});
