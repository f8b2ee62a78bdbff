import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { after, before, describe, test } from "node:test";

import { chromium } from "playwright-core";
import { build } from "vite";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

describe("in Chromium", { skip: !process.env.CHROMIUM }, () => {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const content = await readFile(`.${pathname}`).catch(() => undefined);
    response
      .writeHead(content ? 200 : 404, { "content-type": TYPES[extname(pathname)] ?? "text/plain" })
      .end(content);
  });
  let browser;
  before(async () => {
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  });
  after(async () => {
    await browser.close();
    server.close();
  });

  async function open(path) {
    const [page, faults] = [await browser.newPage({ viewport: { width: 1000, height: 760 } }), []];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await page.goto(`http://127.0.0.1:${server.address().port}/${path}`);
    return [page, faults];
  }

  test("a plain page and a worker lay out as they load", async () => {
    const [page, faults] = await open("test/plain.html");
    await page.waitForSelector("output[data-worker]", { state: "attached" });
    const found = await page.$eval("output", (output) => ({ ...output.dataset }));
    assert.deepEqual([found, faults], [{ own: "90", dagre: "50", worker: "90" }, []]);
  });

  test("React Flow, built by Vite, shows each node within its groups and apart from the others", async () => {
    await build({ root: "example", base: "./", logLevel: "error" });
    const [page, faults] = await open("example/dist/index.html");
    for (const [rankdir, axis] of [
      ["tb", "y"],
      ["lr", "x"],
    ]) {
      await page.waitForFunction(
        () => document.querySelectorAll(".react-flow__edge").length === 10,
      );
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/react-flow-${rankdir}.png` });
      const boxes = await page.$$eval(".react-flow__node", (all) =>
        Object.fromEntries(all.map((it) => [it.dataset.id, it.getBoundingClientRect().toJSON()])),
      );
      const holds = (a, b) =>
        a.left < b.left && a.top < b.top && b.right < a.right && b.bottom < a.bottom;
      const meet = (a, b) =>
        a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      assert.ok(
        holds(boxes.Cloud, boxes.Services) &&
          holds(boxes.Services, boxes.Billing) &&
          !meet(boxes.Cloud, boxes.Payments),
      );
      for (const a of Object.values(boxes)) {
        assert.ok(
          Object.values(boxes).every((b) => a === b || !meet(a, b) || holds(a, b) || holds(b, a)),
        );
      }
      assert.ok(
        boxes.Browser[axis] < boxes.Gateway[axis] && boxes.Gateway[axis] < boxes.Database[axis],
      );
      await page.click("button:has-text('Turn')");
    }
    assert.deepEqual(faults, []);
  });
});
