/** Turns the engine's drawing into the one that dagre's callers count on. */

import type { Point } from "./labels.js";
import { type Model, ownRankdir } from "./model.js";
import type { Drawing } from "./solve.js";

/** Past so many ranks, an edge gets no more points than it needs. */
const MOST_RANKS = 500;
const POINTS_OF_A_LOOP = 7;

/** Moves each node to the top or the bottom of its rank, and the ends of its edges with it. */
export function alignRanks(drawing: Drawing, model: Model): void {
  const align = model.attributes.choice("rankalign", ["top", "center", "bottom"]) ?? "center";
  if (align === "center") return;
  const [axis, side] = ["lr", "rl"].includes(model.rankdir)
    ? (["x", "width"] as const)
    : (["y", "height"] as const);
  const way = (align === "top") === ["tb", "lr"].includes(model.rankdir) ? -1 : 1;
  // The nodes of a cluster with its own direction are in no rank of the whole.
  const ranked = drawing.nodes.filter(({ node }) => ownRankdir(node) === undefined);
  const depths = new Map<number, number>();
  for (const box of ranked) depths.set(box.layer, Math.max(depths.get(box.layer) ?? 0, box[side]));
  const shifts = new Map(
    ranked.map((box) => [box.node, (way * ((depths.get(box.layer) ?? 0) - box[side])) / 2]),
  );

  for (const box of ranked) box[axis] += shifts.get(box.node) ?? 0;
  for (const { link, points, label } of drawing.routes) {
    const [first = 0, last = 0] = [link.source, link.target].map((end) =>
      end.border ? 0 : shifts.get(end.node),
    );
    const isLoop = link.source.node === link.target.node;
    points.forEach(
      (point, at) =>
        (point[axis] += isLoop || at === 0 ? first : at === points.length - 1 ? last : 0),
    );
    if (label && isLoop) label[axis] += first;
  }
}

/** Gives each edge dagre's number of points, unless it has more bends than that. */
export function addPoints(drawing: Drawing): void {
  for (const route of drawing.routes) {
    const { source, target } = route.link;
    const [from, to] = [drawing.nodes[source.node.id], drawing.nodes[target.node.id]];
    if (!from || !to) continue;
    const ranks = Math.min(Math.max(Math.abs(to.layer - from.layer), 1), MOST_RANKS);
    const points = route.points.length > 1 ? route.points : [from, to];
    route.points = subdivided(points, from === to ? POINTS_OF_A_LOOP : 2 * ranks + 1);
  }
}

/** The same line with `count` points, each piece cut evenly into its share of them. */
function subdivided(points: Point[], count: number): Point[] {
  const lengths = points.map((point, at) => distance(points[at - 1] ?? point, point));
  let spare = Math.max(count - points.length, 0);
  let rest = lengths.reduce((sum, length) => sum + length);
  const all: Point[] = [];
  points.forEach((end, at) => {
    const [start, length] = [points[at - 1] ?? end, lengths[at] ?? 0];
    const cuts =
      at === points.length - 1 ? spare : Math.min(Math.round((spare * length) / rest) || 0, spare);
    for (let cut = 1; cut <= cuts; cut++) {
      all.push({
        x: start.x + ((end.x - start.x) * cut) / (cuts + 1),
        y: start.y + ((end.y - start.y) * cut) / (cuts + 1),
      });
    }
    all.push({ x: end.x, y: end.y });
    [spare, rest] = [spare - cuts, rest - length];
  });
  return all;
}

function distance(from: Point, to: Point): number {
  return Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
}

/** Moves the drawing to its margins, and gives its size with them. */
export function frame(drawing: Drawing, model: Model): { width: number; height: number } {
  const all: (Point & { width?: number; height?: number })[] = [
    ...drawing.nodes,
    ...drawing.clusters,
  ];
  for (const { points, label } of drawing.routes) {
    for (const point of points) all.push(point);
    if (label) all.push(label);
  }
  const along = (axis: "x" | "y", side: "width" | "height") => {
    const margin = model.attributes.offset(`margin${axis}`, 0);
    let [least, most] = all.length > 0 ? [Infinity, -Infinity] : [0, 0];
    for (const item of all) {
      least = Math.min(least, item[axis] - (item[side] ?? 0) / 2);
      most = Math.max(most, item[axis] + (item[side] ?? 0) / 2);
    }
    for (const item of all) item[axis] += margin - least;
    return most - least + 2 * margin;
  };
  return { width: along("x", "width"), height: along("y", "height") };
}
