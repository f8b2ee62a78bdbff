// `node dagre.js PATH...` times both entries beside dagre, from objects to objects, on DOT files and
// on folders of them. The program that PROGRAM names reads the files.

import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { basename } from "node:path";
import { runInNewContext } from "node:vm";

import theirs from "@dagrejs/dagre";
import { layout } from "dag-layout";
import ours from "dag-layout/dagre";

/** @typedef {{ nodes: { id: string, width: number, height: number }[], edges: [string, string][] }} Graph */

/** dagre is given up on after this many milliseconds. */
const PATIENCE = 60_000;

/** @param {string} file @returns {Graph} */
function read(file) {
  const words = [file, "--to", "json", "--effort", "fast", "--edges", "polyline"];
  /** @type {import("dag-layout").Layout} */
  const { nodes, edges } = JSON.parse(
    execFileSync(process.env.PROGRAM ?? "dag-layout", words, {
      encoding: "utf8",
      maxBuffer: 1 << 29,
    }),
  );
  return {
    nodes: nodes.map(({ id, width, height }) => ({ id, width, height })),
    edges: edges.map((it) => [it.source, it.target]),
  };
}

/** @param {Graph} graph */
function graphlib({ nodes, edges }) {
  const g = new theirs.graphlib.Graph({ multigraph: true }).setGraph({});
  for (const { id, width, height } of nodes) g.setNode(id, { width, height });
  edges.forEach(([v, w], at) => g.setEdge(v, w, {}, String(at)));
  return g;
}

/** @param {() => unknown} work */
function milliseconds(work) {
  const started = performance.now();
  work();
  return performance.now() - started;
}

/** dagre's time and then ours, or nothing if dagre fails. @param {Graph} graph */
function times(graph) {
  const [first, second] = [graphlib(graph), graphlib(graph)];
  let peer;
  try {
    peer = runInNewContext(
      "work()",
      { work: () => milliseconds(() => theirs.layout(first)) },
      { timeout: PATIENCE },
    );
  } catch {
    return [];
  }
  return [
    {
      peer: Number(peer),
      dagre: milliseconds(() => ours.layout(second)),
      json: milliseconds(() => layout(graph)),
    },
  ];
}

const starts = [() => ours.layout(new ours.Graph().setEdge("a", "b")), () => layout([["a", "b"]])];
console.log(
  `First calls: ${starts.map((start) => milliseconds(start).toFixed(0)).join(" and ")} ms\n`,
);
console.log(
  "| Graphs | Count | dagre, ms | dag-layout/dagre: sum, mean | dag-layout: sum, mean |\n| --- | ---: | ---: | ---: | ---: |",
);
for (const path of process.argv.slice(2)) {
  const files = statSync(path).isDirectory()
    ? readdirSync(path)
        .filter((name) => name.endsWith(".dot"))
        .map((name) => `${path}/${name}`)
    : [path];
  const rows = files.map(read).flatMap(times);
  const sum = (/** @type {(row: (typeof rows)[0]) => number} */ of) =>
    rows.reduce((total, row) => total + of(row), 0);
  // The ratio of the sums, and the geometric mean of the ratios.
  const ratios = /** @type {const} */ (["dagre", "json"]).map((entry) =>
    [
      sum((it) => it[entry]) / sum((it) => it.peer),
      Math.exp(sum((it) => Math.log(it[entry] / it.peer)) / rows.length),
    ]
      .map((ratio) => ratio.toFixed(3))
      .join(", "),
  );
  console.log(
    `| ${basename(path)} | ${rows.length} | ${rows.length > 0 ? [sum((it) => it.peer).toFixed(0), ...ratios].join(" | ") : "fails | | "} |`,
  );
}
