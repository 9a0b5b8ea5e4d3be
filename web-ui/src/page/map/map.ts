/** The map: the live network, and on top of it whatever the open panel points at. */
import {select} from "d3-selection";
import {zoom, zoomIdentity, type D3ZoomEvent} from "d3-zoom";
import type {Elements, Embedding, Link, Switch} from "../api";
import {byId} from "../dom";
import type {Place, Seen, Snapshot} from "../snapshot";
import {loadClass, rate, share, vnfShare} from "../words";
import {countries, type Country} from "./countries";
import {arc, around, arrow, curve, overlap, type Box, type Point} from "./geometry";
import {CHAR_WIDTH, placeLabels, type Dot} from "./labels";
import {layOut, type Layout} from "./layout";

export interface Highlight {
  /** Drawn boldly, with its functions numbered. */
  route?: {embedding: Embedding; functions: string[]};
  /** Drawn dashed: where chains would go. */
  detours?: Embedding[];
  /** The links of the route whose detours are in use, by name. */
  inUse?: string[];
  forbidden?: Elements;
  marked?: Partial<Elements>;
  /** Switches that traffic reaches although its chain does not lead there. */
  strays?: string[];
}

interface Hop {
  link: string;
  from: string;
  kind: "" | "detour" | "standby" | "standby used";
}

interface Badge {
  node: string;
  text: string;
  stage: boolean;
  row: number;
}

const MARGIN = 66;
const BADGE_HEIGHT = 21;
const RING = 10.5;
/** Up to this many switches in view are drawn at full size. */
const ROOMY = 50;
const CROWDED = 100;
const SETTLE_MS = 120;

function hops({segments, links}: Embedding, kind: Hop["kind"]): Hop[] {
  return links.flatMap((segment, s) => segment.map((link, i) => ({link, from: segments[s]?.[i] ?? "", kind})));
}

function walk({path, links}: {path: string[]; links: string[]}, kind: Hop["kind"], snapshot: Snapshot): Hop[] {
  return links.map((link, i) => {
    const {a = "", b = ""} = snapshot.links.get(link) ?? {};
    return {link, from: snapshot.nodes.get(a)?.name === path[i] ? a : b, kind};
  });
}

/** The detours of the requests, those in use last. */
function standbyHops({standby}: Embedding, inUse: string[], snapshot: Snapshot): Hop[] {
  return (standby?.detours ?? []).filter(detour => !detour.replies)
    .flatMap(detour => walk(detour, inUse.includes(detour.covers) ? "standby used" : "standby", snapshot))
    .sort((one, other) => one.kind.length - other.kind.length);
}

/** The shares after the first, and all copies. */
function forkHops({shares = []}: Embedding, snapshot: Snapshot): Hop[] {
  return [...shares.slice(1).flatMap(share => walk(share, "", snapshot)),
    ...shares.flatMap(share => share.copies).flatMap(copy => walk(copy, "detour", snapshot))];
}

function badges({embedding, functions}: NonNullable<Highlight["route"]>): Badge[] {
  const stops = embedding.segments.flat();
  const all = [
    {node: stops[0] ?? "", text: "from", stage: false},
    ...embedding.hosts.map((node, i) => ({node, text: `${i + 1} ${functions[i] ?? ""}`, stage: true})),
    {node: stops.at(-1) ?? "", text: "to", stage: false},
  ];
  return all.map((badge, i) => ({...badge, row: all.slice(i + 1).filter(({node}) => node === badge.node).length}));
}

export class NetworkMap {
  private readonly element = byId<SVGSVGElement>("canvas");
  private readonly svg = select(this.element);
  private readonly land = this.svg.append("g");
  private readonly scene = this.svg.append("g");
  private readonly layers = {
    links: this.scene.append("g"), hops: this.scene.append("g"), arrows: this.scene.append("g"),
    nodes: this.scene.append("g"), labels: this.scene.append("g"), badges: this.scene.append("g"),
  };
  private readonly zoom = zoom<SVGSVGElement, unknown>().scaleExtent([0.02, 200]);
  private view = zoomIdentity;
  private positioned = zoomIdentity;
  private settling?: number;
  private extent: Point = [0, 0];
  private panned = false;
  private layout: Layout = {points: new Map()};
  private laidOut = "";
  private countries: Country[] = [];
  private readonly bows = new Map<string, number>();
  private snapshot?: Snapshot;
  private highlight: Highlight = {};

  constructor(private readonly picked: (place: Place) => void) {
    this.svg.call(this.zoom.on("zoom", (event: D3ZoomEvent<SVGSVGElement, unknown>) => {
      this.view = event.transform;
      this.panned = true;
      this.follow();
    }));
    const scale = (factor: number) => () => this.zoom.scaleBy(this.svg, factor);
    const pan = (x: number, y: number) => () => this.zoom.translateBy(this.svg, x / this.view.k, y / this.view.k);
    const keys: Record<string, () => void> = {
      "+": scale(1.5), "=": scale(1.5), "-": scale(1 / 1.5), "0": () => this.fit(),
      ArrowLeft: pan(80, 0), ArrowRight: pan(-80, 0), ArrowUp: pan(0, 80), ArrowDown: pan(0, -80),
    };
    this.svg.on("keydown", (event: KeyboardEvent) => {
      if (event.key in keys && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        keys[event.key]?.();
      }
    });
    Object.entries({"zoom-in": "+", "zoom-out": "-", "zoom-fit": "0"})
      .forEach(([id, key]) => byId(id).addEventListener("click", () => keys[key]?.()));
    new ResizeObserver(() => {
      this.extent = [this.element.clientWidth, this.element.clientHeight];
      return this.panned ? this.position() : this.fit();
    }).observe(this.element);
  }

  update(snapshot: Snapshot): void {
    this.snapshot = snapshot;
    const [nodes, links] = [[...snapshot.nodes.values()], [...snapshot.links.values()]];
    const parallel = new Map<string, number>();
    for (const {id, a, b} of links) {
      const pair = [a, b].sort().join();
      const rank = parallel.get(pair) ?? 0;
      parallel.set(pair, rank + 1);
      this.bows.set(id, Math.ceil(rank / 2) * (rank % 2 ? 1 : -1) * (a < b ? 1 : -1));
    }
    const shape = JSON.stringify([nodes.map(node => [node.id, node.latitude, node.longitude]), links.length]);
    if (shape !== this.laidOut) {
      this.laidOut = shape;
      const layout = this.layout = layOut(nodes, links);
      this.countries = layout.projection ? this.countries : [];
      if (layout.projection) {
        // Without its outlines the map is still of use.
        countries(layout.projection, nodes).then(found => {
          this.countries = layout === this.layout ? found : this.countries;
          this.draw();
        }, console.warn);
      }
      if (!this.panned) {
        this.fit();
      }
    }
    this.draw();
  }

  /** Also brings the switches of `reveal` into view, unless they can be made out as it is. */
  show(highlight: Highlight, reveal: string[] = []): void {
    if (JSON.stringify(highlight) !== JSON.stringify(this.highlight)) {
      this.highlight = highlight;
      this.draw();
    }
    const crowded = () => [...this.layout.points.keys()].filter(id => this.inView(id)).length > CROWDED;
    if (reveal.length > 0 && (!reveal.every(id => this.inView(id)) || crowded())) {
      this.frame(reveal);
    }
  }

  private fit(): void {
    this.frame([...this.layout.points.keys()]);
    this.panned = false;
  }

  private frame(nodes: string[]): void {
    const points = nodes.map(id => this.layout.points.get(id)).filter(point => point !== undefined);
    const [width, height] = this.extent;
    if (points.length > 0 && Math.min(width, height) > 2 * MARGIN) {
      const [x, y] = ([0, 1] as const).map(axis => {
        const values = points.map(point => point[axis]);
        const [least, most] = [Math.min(...values), Math.max(...values)];
        return {middle: (least + most) / 2, span: Math.max(most - least, 100)};
      }) as [{middle: number; span: number}, {middle: number; span: number}];
      const k = Math.min((width - 3 * MARGIN) / x.span, (height - 2 * MARGIN) / y.span);
      const centred = zoomIdentity.translate(width / 2, height / 2).scale(k).translate(-x.middle, -y.middle);
      this.zoom.transform(this.svg, centred);
    }
  }

  private at(node: string): Point {
    return this.view.apply(this.layout.points.get(node) ?? [0, 0]);
  }

  private inView(node: string): boolean {
    return overlap([0, 0, ...this.extent], around(this.at(node), 1));
  }

  /** Brings the elements and their classes up to date; {@link position} then only moves them. */
  private draw(): void {
    const {snapshot, layers, highlight: {route, detours = [], inUse = [], forbidden, marked, strays}} = this;
    if (!snapshot) {
      return;
    }
    const sets = (kind: keyof Elements) => ({forbidden: new Set(forbidden?.[kind]), marked: new Set(marked?.[kind])});
    const flags = {nodes: sets("nodes"), links: sets("links"), vnfs: sets("vnfs")};
    const classes = (kind: keyof Elements, id: string, down?: boolean) => (down ? " down" : "")
      + (flags[kind].forbidden.has(id) ? " forbidden" : "") + (flags[kind].marked.has(id) ? " marked" : "");
    const hue = (id: string) => snapshot.hue(snapshot.mainZone(snapshot.nodes.get(id) as Switch));
    // A country takes a zone's colour only where all its switches agree.
    const tint = ({nodes}: Country) => new Set(nodes.map(hue)).size === 1 ? hue(nodes[0] ?? "") : null;

    this.land.selectAll<SVGPathElement, Country>("path").data(this.countries, country => country.outline)
      .join(enter => enter.append("path").attr("d", country => country.outline)).style("--hue", tint)
      .attr("class", country => `country${tint(country) ? " zoned" : ""}`
        + (country.nodes.length > 0 && country.nodes.every(id => flags.nodes.forbidden.has(id)) ? " forbidden" : ""));

    const links = layers.links.selectAll<SVGGElement, Seen<Link>>("g").data(snapshot.links.values(), link => link.id)
      .join(enter => enter.append("g").on("click", (_, {id}) => this.picked({kind: "links", id})).call(link => {
        link.append("title");
        link.append("path").attr("class", "reach");
        link.append("path").attr("class", "line");
      }))
      .attr("class", link => `link ${loadClass(share(Math.max(...link.usedMbps), link.mbps))}`
        + classes("links", link.id, link.down)).classed("draining", link => !!link.draining);
    links.select("title").text(link => `${snapshot.name({kind: "links", id: link.id})}: `
      + (link.down ? "down" : `${rate(Math.max(...link.usedMbps))} of ${rate(link.mbps)} booked`));

    const nodes = layers.nodes.selectAll<SVGGElement, Seen<Switch>>("g").data(snapshot.nodes.values(), node => node.id)
      .join(enter => enter.append("g").on("click", (_, {id}) => this.picked({kind: "nodes", id})).call(node => {
        node.append("title");
        node.append("circle").attr("class", "reach").attr("r", RING + 5);
        node.append("circle").attr("class", "dot").attr("r", 6.5);
      }))
      .style("--hue", node => hue(node.id))
      .attr("class", node => `node${node.zones.length > 0 ? " zoned" : ""}${classes("nodes", node.id, node.down)}`)
      .classed("stray", node => !!strays?.includes(node.id)).classed("draining", node => !!node.draining);
    nodes.select("title").text(node => `${node.name}: ${node.zones.join(", ") || "no zone"}`);
    nodes.selectAll("path").data(node => (snapshot.vnfsAt.get(node.id) ?? []).flatMap((vnf, i, all) => {
      const state = classes("vnfs", vnf.name, vnf.status !== "UP");
      const track = {d: arc(RING, i, all.length, 1), class: `vnf idle${state}`};
      const used = vnfShare(vnf);
      return used === 0 ? [track]
        : [track, {d: arc(RING, i, all.length, Math.max(used, 0.12)), class: `vnf ${loadClass(used)}${state}`}];
    })).join("path").attr("d", part => part.d).attr("class", part => part.class);

    const steps = [
      ...detours.flatMap(detour => hops(detour, "detour")),
      ...route ? [...standbyHops(route.embedding, inUse, snapshot), ...forkHops(route.embedding, snapshot),
        ...hops(route.embedding, "")] : [],
    ].filter(hop => snapshot.links.has(hop.link));
    layers.arrows.selectAll("path").data(steps.filter(hop => hop.kind !== "standby")).join("path")
      .attr("class", "arrow");
    layers.hops.selectAll("g").data(steps)
      .join(enter => enter.append("g").call(hop => {
        hop.append("path").attr("class", "line casing");
        hop.append("path").attr("class", "line");
      })).attr("class", hop => `hop ${hop.kind}`.trim());

    const pills = layers.badges.selectAll("g").data(route ? badges(route) : [])
      .join(enter => enter.append("g").call(badge => {
        badge.append("rect").attr("height", BADGE_HEIGHT - 2).attr("y", 1 - BADGE_HEIGHT / 2).attr("rx", 9);
        badge.append("text");
      })).attr("class", badge => badge.stage ? "badge stage" : "badge");
    const width = (badge: Badge) => 16 + (CHAR_WIDTH + 0.6) * badge.text.length;
    pills.select("rect").attr("width", width).attr("x", badge => -width(badge) / 2);
    pills.select("text").text(badge => badge.text);
    this.position();
  }

  /** A large network moves as one picture, and is only put right once the view rests. */
  private follow(): void {
    const {view, positioned} = this;
    this.land.attr("transform", view.toString());
    clearTimeout(this.settling);
    if (this.layout.points.size <= CROWDED) {
      return this.position();
    }
    const since = view.scale(1 / positioned.k).translate(-positioned.x, -positioned.y);
    this.scene.attr("transform", since.toString());
    this.settling = setTimeout(() => this.position(), SETTLE_MS);
  }

  private position(): void {
    const {snapshot, layers} = this;
    if (!snapshot) {
      return;
    }
    const visible = [...snapshot.nodes.values()].filter(node => this.inView(node.id));
    const size = Math.max(0.36, Math.min(1, Math.sqrt(ROOMY / (visible.length || 1))));
    const shape = (draw: typeof curve, id: string, from?: string) => {
      const {a, b} = snapshot.links.get(id) as Link;
      const bow = this.bows.get(id) ?? 0;
      return from === b ? draw(this.at(b), this.at(a), -bow) : draw(this.at(a), this.at(b), bow);
    };
    this.svg.style("--size", size.toFixed(1));
    this.positioned = this.view;
    this.scene.attr("transform", null);
    layers.links.selectAll<SVGGElement, Link>("g").selectAll("path").data(link => Array<string>(2).fill(link.id))
      .attr("d", id => shape(curve, id));
    layers.hops.selectAll<SVGGElement, Hop>("g").selectAll("path").data(hop => [hop, hop])
      .attr("d", hop => shape(curve, hop.link, hop.from));
    layers.arrows.selectAll<SVGPathElement, Hop>("path").attr("d", hop => shape(arrow, hop.link, hop.from));
    layers.nodes.selectAll<SVGGElement, Switch>("g")
      .attr("transform", node => `translate(${this.at(node.id).join()}) scale(${size})`);
    const taken: Box[] = [];
    layers.badges.selectAll<SVGGElement, Badge>("g").attr("transform", badge => {
      const [x, y] = this.at(badge.node);
      const middle = y - 15 * size - BADGE_HEIGHT * (badge.row + 0.5);
      taken.push([x - 24, middle - BADGE_HEIGHT / 2, x + 24, middle + BADGE_HEIGHT / 2]);
      return `translate(${x},${middle})`;
    });
    this.label(visible, size, taken);
  }

  private label(nodes: Switch[], size: number, taken: Box[]): void {
    const {route, marked, forbidden, strays = []} = this.highlight;
    const focus = new Set([...route?.embedding.segments.flat() ?? [], ...marked?.nodes ?? [], ...strays]);
    const dimmed = new Set(forbidden?.nodes);
    const dots = new Map(nodes.map(({id, name}): [string, Dot] =>
      [id, {id, name, at: this.at(id), focus: focus.has(id), neighbours: []}]));
    this.snapshot?.links.forEach(({a, b}) => {
      dots.get(a)?.neighbours.push(this.at(b));
      dots.get(b)?.neighbours.push(this.at(a));
    });
    // The more crowded the map, the more air a name gets.
    this.layers.labels.selectAll("text").data(placeLabels([...dots.values()], RING * size, 40 * (1 - size), taken))
      .join("text").text(label => label.text).attr("x", label => label.at[0]).attr("y", label => label.at[1])
      .attr("class", ({id}) => `label${focus.has(id) ? " focus" : ""}${dimmed.has(id) ? " forbidden" : ""}`);
  }
}
