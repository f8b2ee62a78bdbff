import { layout } from "../node_modules/dag-layout/esm/index.js";

postMessage(layout([["a", "b"]]).nodes[1].y);
