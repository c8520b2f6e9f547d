/** Leads lines between boxes that stand in columns. Dagre aims a line at a box's centre, through whatever is in the way. */
import type { Point, Size } from "./model.js";

export type Box = Point & Size;

/** A line from a box to one further right. */
export interface Link {
  readonly left: Box;
  readonly right: Box;
  /** The free places that it passes, in columns and between them. */
  readonly through: readonly Point[];
  readonly label: Box;
}

/** How far a line runs straight beside a column, before it may bend. */
const CLEARANCE = 12;

/** The height at which each link meets its box on one side, in an order in which they do not cross. */
function ports(links: readonly Link[], side: "left" | "right"): Map<Link, number> {
  const heading = ({ through }: Link): number => through.at(side === "left" ? 0 : -1)!.y;
  return new Map(
    links.map((link) => {
      const { y, height } = link[side];
      const peers = links.filter((other) => other[side] === link[side]).sort((a, b) => heading(a) - heading(b));
      return [link, Math.round(y + height * ((peers.indexOf(link) + 1) / (peers.length + 1) - 0.5))];
    }),
  );
}

/** For each link, points that cross a column only on the level, and pass through the label. */
export function route(boxes: readonly Box[], links: readonly Link[]): Map<Link, Point[]> {
  const halfWidths = new Map<number, number>();
  for (const { x, width } of boxes) halfWidths.set(x, Math.max(halfWidths.get(x) ?? 0, width / 2 + CLEARANCE));
  const [starts, ends] = [ports(links, "left"), ports(links, "right")];
  const pointsOf = (link: Link): Point[] => {
    const { left, right, through, label } = link;
    const [start, end] = [starts.get(link)!, ends.get(link)!];
    const level = ({ x, y }: Point): Point[] => {
      const half = halfWidths.get(x);
      // A curve cuts a corner up to half way to the next point, so that point stands near.
      const inColumn = half === undefined ? undefined : [-half, 2 * CLEARANCE - half, half - 2 * CLEARANCE, half];
      const offsets = inColumn ?? (x === label.x ? [-label.width / 2, label.width / 2] : []);
      return offsets.map((offset) => ({ x: x + offset, y }));
    };
    return [
      { x: left.x + left.width / 2, y: start },
      { x: left.x + halfWidths.get(left.x)!, y: start },
      ...through.flatMap(level),
      { x: right.x - halfWidths.get(right.x)!, y: end },
      { x: right.x - right.width / 2, y: end },
    ];
  };
  return new Map(links.map((link) => [link, pointsOf(link)]));
}
