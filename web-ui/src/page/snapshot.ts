/** The controller's state at one moment. */
import type {Chain, Link, Network, Switch, Vnf} from "./api";
import {count} from "./words";

/** Something on the map that can be inspected, or lost in a what-if. */
export interface Place {
  kind: "nodes" | "links" | "vnfs" | "zones";
  id: string;
}

export type Seen<T> = T & {down?: boolean};

const GOLDEN_ANGLE = 137.5;
const FEW_CHAINS = 500;

/** The API lists only what is up. What an earlier snapshot had stays, marked as down, so that a failure shows. */
function remember<T extends {id: string}>(up: T[], earlier?: Map<string, Seen<T>>): Map<string, Seen<T>> {
  const gone = [...earlier?.values() ?? []].map(element => ({...element, down: true}));
  return new Map([...gone, ...up].map(element => [element.id, element]));
}

export class Snapshot {
  readonly nodes: Map<string, Seen<Switch>>;
  readonly links: Map<string, Seen<Link>>;
  readonly chains: Map<string, Chain>;
  readonly vnfsAt = new Map<string | undefined, Vnf[]>();
  /** The number of switches in each zone, by name. */
  private readonly zones = new Map<string, number>();

  constructor(readonly network: Network, readonly vnfs: Vnf[], chains: Chain[], earlier?: Snapshot) {
    this.nodes = remember(network.nodes, earlier?.nodes);
    this.links = remember(network.links, earlier?.links);
    this.chains = new Map(chains.map(chain => [chain.id, chain]));
    vnfs.forEach(vnf => this.vnfsAt.set(vnf.node, [...this.vnfsAt.get(vnf.node) ?? [], vnf]));
    [...this.nodes.values()].flatMap(node => node.zones).sort()
      .forEach(zone => this.zones.set(zone, (this.zones.get(zone) ?? 0) + 1));
  }

  /** Whether an audit or a re-plan is cheap enough for the page to repeat it unasked. */
  get small(): boolean {
    return this.chains.size <= FEW_CHAINS;
  }

  name({kind, id}: Place): string {
    const link = kind === "links" && this.links.get(id);
    if (link) {
      return [link.a, link.b].map(end => this.name({kind: "nodes", id: end})).join(" – ");
    }
    return kind === "nodes" ? this.nodes.get(id)?.name ?? id : id;
  }

  /** Groups first. */
  zoneNames(): string[] {
    return [...new Set([...Object.keys(this.network.groups), ...this.zones.keys()])];
  }

  /** The zones of a group; none for any other name. */
  members(group: string): string[] {
    return new Map(Object.entries(this.network.groups)).get(group) ?? [];
  }

  /** The smallest of a switch's zones, which gives it its colour. */
  mainZone(node: Switch): string | undefined {
    return node.zones.toSorted((a, b) => (this.zones.get(a) ?? 0) - (this.zones.get(b) ?? 0))[0];
  }

  /** A CSS hue for a zone that has switches. */
  hue(zone?: string): string | null {
    const index = zone === undefined ? -1 : [...this.zones.keys()].indexOf(zone);
    return index < 0 ? null : String((25 + index * GOLDEN_ANGLE) % 360);
  }

  /** What an operator would want to be told has happened since an earlier snapshot. */
  newsSince(earlier: Snapshot): string[] {
    const news: string[] = [];
    const tell = (noun: string, nouns: string, names: string[], what: string) => {
      if (names.length > 0) {
        news.push(`${names.length > 2 ? count(names.length, noun, nouns)
          : `${names.length > 1 ? nouns : noun} ${names.join(" and ")}`} ${what}`.replace(/^./, c => c.toUpperCase()));
      }
    };
    for (const [kind, noun, nouns] of [["nodes", "switch", "switches"], ["links", "link", "links"]] as const) {
      const turned = (down: boolean) => [...this[kind].values()]
        .filter(now => !!now.down === down && earlier[kind].has(now.id) && !earlier[kind].get(now.id)?.down === down)
        .map(({id}) => this.name({kind, id}));
      tell(noun, nouns, turned(true), "went down");
      tell(noun, nouns, turned(false), "came back");
    }
    const replaced = [...this.chains.values()].filter(now => now !== earlier.chains.get(now.id));
    const changed = (test: (now: Chain, before: Chain) => unknown) => replaced.filter(now => {
      const before = earlier.chains.get(now.id);
      return before && test(now, before);
    }).map(chain => chain.id);
    const way = ({embedding}: Chain) =>
      embedding && JSON.stringify([embedding.vnfs, embedding.links, embedding.shares]);
    tell("chain", "chains", changed((now, before) => way(now) && way(before) && way(now) !== way(before)), "moved");
    tell("chain", "chains", changed((now, before) => way(now) && !way(before)), "got admitted");
    tell("chain", "chains", changed((now, before) => now.state === "SUSPENDED" && way(before)), "got suspended");
    return news;
  }
}
