/** Country outlines, and which switches stand in each. */
import {geoPath, type GeoProjection} from "d3-geo";
import {feature} from "topojson-client";
import type {GeometryCollection, Topology} from "topojson-specification";
import {address, type Switch} from "../api";
import type {Point} from "./geometry";
import {coordinates} from "./layout";

export interface Country {
  outline: string;
  nodes: string[];
}

/** In degrees. A port city may lie just off its simplified coast. */
const NUDGES: Point[] = [[0, 0], [0.2, 0], [-0.2, 0], [0, 0.2], [0, -0.2]];

let atlas: Promise<Topology<{countries: GeometryCollection}>> | undefined;

export async function countries(projection: GeoProjection, nodes: Switch[]): Promise<Country[]> {
  atlas ??= fetch(address("countries.json")).then(response => response.json());
  const world = await atlas;
  const path = geoPath(projection).digits(1);
  const shapes = feature(world, world.objects.countries).features.map(country => {
    const outline = path(country) ?? "";
    return {outline, nodes: [] as string[], box: path.bounds(country), area: new Path2D(outline)};
  });
  const canvas = document.createElement("canvas").getContext("2d");
  const at = ([x, y]: Point) => shapes.find(({box: [[left, top], [right, bottom]], area}) =>
    x >= left && x <= right && y >= top && y <= bottom && canvas?.isPointInPath(area, x, y));
  for (const node of nodes) {
    const spot = coordinates(node);
    NUDGES.some(([east, north]) =>
      spot && at(projection([spot[0] + east, spot[1] + north]) as Point)?.nodes.push(node.id));
  }
  return shapes;
}
