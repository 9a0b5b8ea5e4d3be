/** Finds room for the switches' names. */
import {around, overlap, type Box, type Point} from "./geometry";

export interface Dot {
  id: string;
  name: string;
  at: Point;
  /** Named first, and even at the cost of covering other dots. */
  focus: boolean;
  neighbours: Point[];
}

export interface Label {
  id: string;
  text: string;
  at: Point;
}

export const CHAR_WIDTH = 6.8;
const HEIGHT = 16;
const LONGEST = 24;
/** Below, right, left, above. */
const SIDES: Point[] = [[0, 1], [1, 0], [-1, 0], [0, -1]];

/** Whether one of a dot's own links runs through a box beside it. */
function crossed({at: [x, y], neighbours}: Dot, box: Box): boolean {
  return neighbours.some(([toX, toY]) => [14, 22, 30, 45].some(reach => {
    const share = Math.min(1, reach / Math.hypot(toX - x, toY - y));
    return overlap(box, around([x + share * (toX - x), y + share * (toY - y)], 1));
  }));
}

/** Puts each name on the first free side, best one without a link. Names with no room are left out. */
export function placeLabels(dots: Dot[], radius: number, air: number, reserved: Box[]): Label[] {
  const taken = [...reserved];
  const circles = dots.map(dot => around(dot.at, radius));
  const clear = (box: Box, obstacles: Box[]) => !obstacles.some(other => overlap(box, other));
  return dots.toSorted((a, b) => Number(b.focus) - Number(a.focus)).flatMap(dot => {
    const text = dot.name.length > LONGEST ? `${dot.name.slice(0, LONGEST - 1)}…` : dot.name;
    const [across, down] = [text.length * CHAR_WIDTH / 2, HEIGHT / 2];
    const open = SIDES.map(([east, south]): Box => {
      const [x, y] = [dot.at[0] + east * (1.4 * radius + across), dot.at[1] + south * (1.3 * radius + down)];
      return [x - across, y - down, x + across, y + down];
    }).filter(box => clear(box, taken));
    const free = open.filter(box => clear(box, circles));
    const box = free.find(each => !crossed(dot, each)) ?? free[0] ?? (dot.focus ? open[0] : undefined);
    if (!box) {
      return [];
    }
    const margin = dot.focus ? 0 : air;
    taken.push([box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin]);
    return {id: dot.id, text, at: [box[0] + across, box[1] + down]};
  });
}
