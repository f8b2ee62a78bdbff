import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { build } from "vite";

const require = createRequire(import.meta.url);
const node = (...words) => execFileSync(process.execPath, words, { encoding: "utf8" });

test("the README's examples print what they say", () => {
  const examples = [
    ...readFileSync("node_modules/dag-layout/README.md", "utf8").matchAll(/```js\n(.*?)```/gs),
  ];
  assert.equal(examples.length, 2);
  for (const [, code] of examples) {
    assert.equal(node("--input-type=module", "--eval", code), code.split("// ").at(-1));
  }
});

test("CommonJS has both entries, at the library's version", () => {
  const [own, dagre] = [require("dag-layout"), require("dag-layout/dagre")];
  assert.equal(own.layout([["a", "b"]]).nodes[1].y, 90);
  assert.equal(dagre.layout(new dagre.graphlib.Graph().setEdge("a", "b")).graph().height, 50);
  const versions = [own.version, dagre.version, require("dag-layout/package.json").version];
  assert.deepEqual(versions, Array(3).fill(process.env.VERSION));
});

test("the installed types suit both kinds of module", () => {
  copyFileSync("test/types.ts", "test/types.cts");
  const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext"];
  assert.equal(
    node("node_modules/typescript/bin/tsc", ...flags, "test/types.ts", "test/types.cts"),
    "",
  );
});

test("a bundle holds only the engine that it uses, and dagre's is within its budget", async (context) => {
  const size = async (path) => {
    const lib = { entry: `node_modules/dag-layout/esm/${path}`, formats: ["iife"], name: "bundle" };
    const [{ output }] = await build({ logLevel: "error", build: { write: false, lib } });
    const bytes = gzipSync(output[0].code, { level: 9 }).length;
    context.diagnostic(`${path}: ${bytes} bytes gzipped`);
    return bytes;
  };
  assert.ok((await size("index.js")) < 620_000);
  assert.ok((await size("dagre/index.js")) <= 350_000);
});
