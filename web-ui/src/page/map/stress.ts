/**
 * Lays a graph out so that distances on the screen follow hop counts, by stochastic gradient descent on their stress
 * (Zheng, Pawar and Goodman, 2018). Unlike springs, this leaves no folds in a large network.
 */
import type {Point} from "./geometry";

const LINK_LENGTH = 30;
const ROUNDS = 18;
const LAST_STEP = 0.05;
/** Bounds the work: in a larger network, hops are counted from a sample of the switches. */
const MOST_PAIRS = 600_000;
/** A prime above any number of pairs, so that stepping by it visits each pair once, in a scattered order. */
const STRIDE = 15_485_863;

/** The hops to each switch, or -1 where there is no way. */
function hopsFrom(source: number, adjacent: number[][]): Int32Array {
  const hops = new Int32Array(adjacent.length).fill(-1);
  const queue = [source];
  hops[source] = 0;
  for (const node of queue) {
    for (const next of adjacent[node]?.filter(other => hops[other] === -1) ?? []) {
      hops[next] = (hops[node] ?? 0) + 1;
      queue.push(next);
    }
  }
  return hops;
}

/** Moves two points towards their wanted distance. Near pairs weigh more. */
function relax(a: Point, b: Point, hops: number, step: number): void {
  const dx = a[0] - b[0];
  const dy = a[1] - b[1];
  const distance = Math.sqrt(dx * dx + dy * dy);
  if (distance > 0) {
    const share = Math.min(1, step / (hops * hops)) * (distance - hops) / distance / 2;
    a[0] -= share * dx;
    a[1] -= share * dy;
    b[0] += share * dx;
    b[1] += share * dy;
  }
}

/** Turns the points so that their longest axis lies flat, as screens do. */
function level(points: Point[]): Point[] {
  const mean = (of: (point: Point) => number) => points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [mx, my] = [mean(([x]) => x), mean(([, y]) => y)];
  const angle = Math.atan2(2 * mean(([x, y]) => (x - mx) * (y - my)), mean(([x, y]) => (x - mx) ** 2 - (y - my) ** 2));
  const [cos, sin] = [LINK_LENGTH * Math.cos(angle / 2), LINK_LENGTH * Math.sin(angle / 2)];
  return points.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
}

export function asGraph(neighbours: Map<string, string[]>): Map<string, Point> {
  const index = new Map([...neighbours.keys()].map((id, i) => [id, i]));
  const adjacent = [...neighbours.values()].map(ids => ids.flatMap(id => index.get(id) ?? []));
  const size = adjacent.length;
  const points = adjacent.map((_, i): Point => [Math.sqrt(i) * Math.cos(2.4 * i), Math.sqrt(i) * Math.sin(2.4 * i)]);
  const at = (i: number) => points[i] as Point;
  const every = Math.ceil(size * size / MOST_PAIRS);
  const counted = [...index.values()].filter(i => i % every === 0).map(source => hopsFrom(source, adjacent));
  const diameter = Math.max(1, ...counted.map(row => Math.max(...row)));
  // Islands go just beyond the rim.
  const hops = counted.map(row => row.map(count => count < 0 ? 2 + diameter / 2 : count));
  const firstStep = (diameter + 2) ** 2;
  const pairs = hops.length * size;
  for (let round = 0; round < ROUNDS; round++) {
    const step = firstStep * (LAST_STEP / firstStep) ** (round / (ROUNDS - 1));
    for (let done = 0, pair = round % pairs; done < pairs; done++, pair = (pair + STRIDE) % pairs) {
      const row = Math.floor(pair / size);
      relax(at(row * every), at(pair % size), hops[row]?.[pair % size] ?? 0, step);
    }
    adjacent.forEach((others, i) => others.forEach(other => relax(at(i), at(other), 1, step)));
  }
  const levelled = level(points);
  return new Map([...index].map(([id, i]) => [id, levelled[i] as Point]));
}
