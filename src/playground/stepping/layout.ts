// Where the boxes of the heap's picture go, and the way that each arrow takes. It is all geometry, and touches no page.
//
// dagre puts the boxes in columns, so that arrows mostly run from left to right, and finds long arrows a way between the
// boxes. It knows nothing of rows, so each arrow's two ends are drawn here: from its row, and to its target's title.

import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel, type Point } from "@dagrejs/dagre";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Rectangle = Point & Size;

/** `from` and `to` are indexes of boxes. `drop` is how far below the top of its box the arrow starts. */
export interface Reference {
  readonly from: number;
  readonly to: number;
  readonly drop: number;
}

export interface Arrow {
  readonly start: Point;
  /** In the notation of SVG. */
  readonly path: string;
  /** Set if no way was found for it, so that it may cross boxes. */
  readonly isDirect?: boolean;
}

export interface Layout extends Size {
  readonly boxes: readonly Rectangle[];
  /** One for each reference. */
  readonly arrows: readonly Arrow[];
}

const COLUMN_GAP = 44;
const ROW_GAP = 16;
/** The room around the picture, which an arrow from a box to itself needs. */
const MARGIN = 14;
/** How far below the top of a box an arrow arrives, and how far inside its own box it starts. */
const TITLE_DROP = 11;
const DOT_INSET = 12;
/** dagre's time grows quickly with its edges. Further arrows go straight to their targets, across any boxes between. */
const MOST_ROUTED = 60;

type Columns = Graph<GraphLabel, NodeLabel, EdgeLabel>;

const nameOf = (index: number): string => `box ${index}`;

function arrange(sizes: readonly Size[], references: readonly Reference[]): Columns {
  const graph: Columns = new Graph();
  graph.setGraph({ rankdir: "LR", rankalign: "top", align: "UL", ranksep: COLUMN_GAP, nodesep: ROW_GAP, edgesep: 8 });
  for (const [index, size] of sizes.entries()) graph.setNode(nameOf(index), { ...size });
  const reached = new Set<number>();
  for (const { from, to } of references) {
    if (from === to || (reached.has(to) && graph.edgeCount() >= MOST_ROUTED)) continue;
    reached.add(to);
    graph.setEdge(nameOf(from), nameOf(to), {});
  }
  // Without the search for fewer crossings, boxes keep the order of the rows that refer to them, from step to step.
  return layout(graph, { disableOptimalOrderHeuristic: true });
}

/** A smooth line through the points, which is level at each of them. */
function curveThrough(points: readonly Point[]): string {
  return points
    .map(({ x, y }, index) => {
      const before = points[index - 1];
      if (before === undefined) return `M${x},${y}`;
      const middle = (before.x + x) / 2;
      return `C${middle},${before.y} ${middle},${y} ${x},${y}`;
    })
    .join("");
}

/** Round the top right corner of a box, and into its top. */
function loopAround({ x, y, width }: Rectangle, drop: number): Arrow {
  const right = x + width;
  const [start, outside, above] = [{ x: right - DOT_INSET, y: y + drop }, right + MARGIN - 2, y - MARGIN + 2];
  const corner = `Q${outside},${start.y} ${outside},${start.y - 10}V${y}Q${outside},${above} ${right},${above}`;
  return { start, path: `M${start.x},${start.y}H${right}${corner}Q${right - 16},${above} ${right - 16},${y}` };
}

/** `gaps` are where dagre leads the arrow through the columns between its two boxes. */
function arrowBetween(
  from: Rectangle,
  to: Rectangle,
  drop: number,
  gaps: readonly Point[],
  boxes: readonly Rectangle[],
): Arrow {
  // The boxes of a column have their left sides in line. An arrow stays level until it is past the widest of them.
  const columnAt = (x: number): [left: number, right: number] => {
    const left = Math.max(...boxes.map((box) => box.x).filter((edge) => edge <= x));
    return [left, left + Math.max(...boxes.filter((box) => box.x === left).map(({ width }) => width))];
  };
  const isForward = to.x > from.x;
  const between = gaps.flatMap(({ x, y }) => {
    const [left, right] = columnAt(x);
    return x > right ? [] : (isForward ? [left, right] : [right, left]).map((edge) => ({ x: edge, y }));
  });
  const y = from.y + drop;
  if (isForward) {
    const start = { x: from.x + from.width - DOT_INSET, y };
    const way = [start, { x: columnAt(from.x)[1], y }, ...between, { x: to.x - 8, y: to.y + TITLE_DROP }];
    return { start, path: `${curveThrough(way)}H${to.x}` };
  }
  // An arrow that closes a cycle leaves by the left side, and arrives at the right.
  const start = { x: from.x, y };
  const way = [start, ...between, { x: columnAt(to.x)[1] + 8, y: to.y + TITLE_DROP }];
  return { start, path: `${curveThrough(way)}H${to.x + to.width}` };
}

/** The first box is the stack of calls. Nothing refers to it, and it goes in the top left corner. */
export function layOut(sizes: readonly Size[], references: readonly Reference[]): Layout {
  const graph = arrange(sizes, references);
  const placed = sizes.map(({ width, height }, index) => {
    const { x = 0, y = 0 } = graph.node(nameOf(index));
    return { x: Math.round(x - width / 2), y: Math.round(y - height / 2), width, height };
  });
  const gapsOf = ({ from, to }: Reference): Point[] => graph.edge(nameOf(from), nameOf(to))?.points?.slice(1, -1) ?? [];
  const highest = Math.min(...[...placed.slice(1), ...references.flatMap(gapsOf)].map(({ y }) => y));
  const moved = <Place extends Point>(place: Place): Place => ({ ...place, y: place.y - highest + MARGIN });
  const boxes = placed.map((box, index) => (index === 0 ? { ...box, y: MARGIN } : moved(box)));
  const arrows = references.flatMap((reference) => {
    const [from, to] = [boxes[reference.from], boxes[reference.to]];
    if (from === undefined || to === undefined) return [];
    if (from === to) return loopAround(from, reference.drop);
    const isDirect = !graph.hasEdge(nameOf(reference.from), nameOf(reference.to));
    return { ...arrowBetween(from, to, reference.drop, gapsOf(reference).map(moved), boxes), isDirect };
  });
  const bottoms = [
    ...boxes.map(({ y, height }) => y + height),
    ...references.flatMap(gapsOf).map((gap) => moved(gap).y),
  ];
  const width = Math.max(...boxes.map((box) => box.x + box.width)) + MARGIN;
  return { boxes, arrows, width, height: Math.max(...bottoms) + MARGIN };
}
