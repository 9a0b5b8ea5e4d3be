/** Shapes on the screen, in pixels. */
export type Point = [number, number];

/** Left, top, right, bottom. */
export type Box = [number, number, number, number];

const PARALLEL_GAP = 22;

/** The control point of a link; parallel links bow to either side of the first. */
function control([ax, ay]: Point, [bx, by]: Point, bow: number): Point {
  const scale = bow * PARALLEL_GAP / (Math.hypot(bx - ax, by - ay) || 1);
  return [(ax + bx) / 2 + (ay - by) * scale, (ay + by) / 2 + (bx - ax) * scale];
}

export function curve(a: Point, b: Point, bow: number): string {
  return `M${a.join()}Q${control(a, b, bow).join()} ${b.join()}`;
}

/** An arrowhead past the middle of a curve, so that a link that is crossed both ways shows both. */
export function arrow(a: Point, b: Point, bow: number): string {
  const c = control(a, b, bow);
  const t = 0.6;
  const [x, y] = ([0, 1] as const).map(i => (1 - t) ** 2 * a[i] + 2 * t * (1 - t) * c[i] + t ** 2 * b[i]) as Point;
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
  const [dx, dy] = [6 * (b[0] - a[0]) / length, 6 * (b[1] - a[1]) / length];
  return length < 36 ? "" : `M${x + dx},${y + dy}L${x - dx - dy},${y - dy + dx}L${x - dx + dy},${y - dy - dx}z`;
}

/** The first `share` of one of `parts` equal arcs around the origin. */
export function arc(radius: number, part: number, parts: number, share: number): string {
  const gap = Math.min(0.045, 0.2 / parts);
  const from = part / parts + gap / 2;
  const turns = (1 / parts - gap) * share;
  const at = (turn: number) => `${radius * Math.sin(2 * Math.PI * turn)},${-radius * Math.cos(2 * Math.PI * turn)}`;
  return `M${at(from)}A${radius},${radius} 0 ${Number(turns > 0.5)} 1 ${at(from + turns)}`;
}

export function around([x, y]: Point, radius: number): Box {
  return [x - radius, y - radius, x + radius, y + radius];
}

export function overlap(a: Box, b: Box): boolean {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}
