/** Gives every switch a point: by its coordinates if most have them, and otherwise as a graph. */
import {geoMercator, type GeoProjection} from "d3-geo";
import type {Link, Switch} from "../api";
import type {Point} from "./geometry";
import {asGraph} from "./stress";

export interface Layout {
  points: Map<string, Point>;
  projection?: GeoProjection;
}

const SIZE = 1000;
const MERCATOR_LIMIT = 85;

export function coordinates({longitude, latitude}: Switch): Point | undefined {
  return longitude === undefined || latitude === undefined ? undefined
    : [longitude, Math.max(-MERCATOR_LIMIT, Math.min(MERCATOR_LIMIT, latitude))];
}

export function layOut(nodes: Switch[], links: Link[]): Layout {
  const neighbours = new Map(nodes.map(node => [node.id, [] as string[]]));
  for (const {a, b} of links) {
    neighbours.get(a)?.push(b);
    neighbours.get(b)?.push(a);
  }
  const located = nodes.map(coordinates).filter(point => point !== undefined);
  if (2 * located.length <= nodes.length || new Set(located.map(String)).size < 2) {
    return {points: asGraph(neighbours)};
  }
  const projection = geoMercator().fitSize([SIZE, SIZE], {type: "MultiPoint", coordinates: located});
  return {points: onMap(nodes, neighbours, projection), projection};
}

/** A switch without coordinates goes between its neighbours, and switches in one spot are set a little apart. */
function onMap(nodes: Switch[], neighbours: Map<string, string[]>, projection: GeoProjection): Map<string, Point> {
  const points = new Map<string, Point>();
  const crowds = new Map<string, number>();
  const place = (id: string, [x, y]: Point) => {
    const rank = crowds.get(`${x},${y}`) ?? 0;
    const radius = SIZE / 2 / Math.max(15, Math.sqrt(nodes.length) * 4) * Math.sqrt(rank);
    crowds.set(`${x},${y}`, rank + 1);
    points.set(id, [x + radius * Math.cos(rank * 2.4), y + radius * Math.sin(rank * 2.4)]);
  };
  for (const node of nodes) {
    const spot = coordinates(node);
    if (spot) {
      place(node.id, projection(spot) as Point);
    }
  }
  // A Map's iterator also visits what is added on the way, which makes this a breadth-first search.
  for (const id of points.keys()) {
    for (const next of neighbours.get(id)?.filter(other => !points.has(other)) ?? []) {
      const known = (neighbours.get(next) ?? []).map(other => points.get(other)).filter(point => point !== undefined);
      const mean = (axis: 0 | 1) => known.reduce((sum, point) => sum + point[axis], 0) / known.length;
      place(next, [mean(0), mean(1)]);
    }
  }
  nodes.filter(node => !points.has(node.id)).forEach(node => place(node.id, [0, SIZE]));
  return points;
}
