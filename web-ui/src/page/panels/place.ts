/** A switch, link, VNF or zone, and what would happen if it were lost. */
import {api, type Answer, type Elements, type Embedding, type Vnf} from "../api";
import {el, Slot, type Child} from "../dom";
import type {Place, Snapshot} from "../snapshot";
import {count, millis, number, rate} from "../words";
import {action, chainLink, facts, list, meter, muted, placeLink, section, state, zones, type Page, type Panel}
  from "./panel";

const NOUNS = {nodes: "Switch", links: "Link", vnfs: "VNF", zones: "Zone"};

const cpu = ({usedCpu = 0, cpu: all = 0, sharedCpu}: Vnf) =>
  meter(usedCpu, all, `${number(usedCpu)} of ${number(all)} ${sharedCpu ? "shared " : ""}CPU`);

/** The switches that a place is on or between. */
function nodesOf(snapshot: Snapshot, {kind, id}: Place): string[] {
  const {nodes, links, vnfs} = snapshot;
  const link = links.get(id);
  const members = [id, ...snapshot.members(id)];
  return {
    nodes: () => [id],
    links: () => link ? [link.a, link.b] : [],
    vnfs: () => vnfs.flatMap(vnf => vnf.name === id ? vnf.node ?? [] : []),
    zones: () => [...nodes.values()].filter(node => node.zones.some(zone => members.includes(zone)))
      .map(node => node.id),
  }[kind]();
}

/** Buttons that rehearse a drain and carry it out, or end it. */
function maintenance(page: Page, place: Place, outcome: Slot): Child {
  const {snapshot} = page;
  const link = place.kind === "links" ? snapshot.links.get(place.id) : undefined;
  const kind = NOUNS[place.kind].toLowerCase();
  const name = link ? [link.a, link.b].map(id => snapshot.name({kind: "nodes", id})).join("-") : snapshot.name(place);
  const drained = snapshot.network.drains?.some(part => part.kind === kind && part.name === name);
  const ask = (dryRun: boolean) => async () => {
    const {moved, uncovered, stuck} = await api.drainNetwork(kind, name, !drained, dryRun);
    const [move, cannot] = dryRun ? ["would move", "could not move"] : ["moved", "cannot move"];
    return !drained && [
      el("p", {class: "notice good"}, `${count(moved.length, "chain")} ${move}.`,
        uncovered.length > 0 && ` Without a full standby: ${uncovered.join(", ")}.`),
      stuck.map(chain => el("p", {class: "notice warn"}, `${chain.id} ${cannot}: ${chain.detail}`)),
    ];
  };
  return el("div", {class: "actions"}, !drained && action(page, "Try a drain", outcome, ask(true)),
    action(page, drained ? "Put back in use" : "Drain", outcome, ask(false)));
}

function describe(page: Page, {kind, id}: Place, outcome: Slot): Child {
  const {snapshot} = page;
  const node = (of: string) => placeLink(page, {kind: "nodes", id: of});
  const [here, link] = [snapshot.nodes.get(id), snapshot.links.get(id)];
  const vnf = snapshot.vnfs.find(({name}) => name === id);
  if (kind === "nodes" && here) {
    return facts({
      Device: id,
      Zones: zones(page, here.zones) || "none",
      Hosts: snapshot.network.hosts.filter(host => host.node === id).map(host => host.name).join(", "),
      VNFs: list(snapshot.vnfsAt.get(id) ?? [], at => [placeLink(page, {kind: "vnfs", id: at.name}),
        at.status === "UP" ? cpu(at) : state(at.status)], "lines"),
      Links: list([...snapshot.links.values()].filter(({a, b}) => a === id || b === id),
        at => [placeLink(page, {kind: "links", id: at.id}), at.down && state("DOWN")], "lines"),
    });
  }
  if (kind === "links" && link) {
    const measured = new Slot();
    measured.load(api.network(), ({links}) => links.filter(now => now.id === id)
      .map(({measuredDelayMs: ms}) => ms !== undefined && `measured: ${millis(ms)}`));
    const booked = (used = 0) => meter(used, link.mbps, `${rate(used)} of ${rate(link.mbps)}`);
    return facts({
      Booked: !link.down && list([link.b, link.a].map((to, i) => ({to, used: link.usedMbps[i]})),
        ({to, used}) => [el("span", {}, "to ", node(to)), booked(used)], "lines"),
      Standby: Math.max(0, ...link.standbyMbps ?? []) > 0 && `${rate(Math.max(...link.standbyMbps ?? []))} of that`,
      Delay: [millis(link.delayMs), measured.element],
      Risks: link.risks?.join(", "),
      Passes: zones(page, link.zones),
    });
  }
  if (kind === "vnfs" && vnf) {
    const draining = vnf.status === "DRAINING";
    return [facts({
      Status: state(vnf.status),
      Function: vnf.function && `${vnf.function}, ${vnf.mode}`,
      Switch: vnf.node && node(vnf.node),
      Zones: zones(page, vnf.zones),
      Booked: vnf.node && cpu(vnf),
      ...Object.fromEntries(Object.entries(vnf.resources ?? {}).map(([name, {amount, used, shared}]) =>
        [name, meter(used, amount, `${used} of ${amount}${shared ? ", shared" : ""}`)])),
      Port: !!vnf.portMbps && meter(vnf.usedMbps, vnf.portMbps, `${rate(vnf.usedMbps ?? 0)} of ${rate(vnf.portMbps)}`),
    }), page.tenant === undefined && el("div", {class: "actions"},
      action(page, draining ? "Put back in use" : "Drain", outcome, async () => {
        const {stuck} = await api.drain(id, !draining);
        return stuck.map(chain => el("p", {class: "notice warn"}, `${chain.id} could not move: ${chain.detail}`));
      }))];
  }
  return kind === "zones" && facts({
    Members: zones(page, snapshot.members(id)),
    Switches: list(nodesOf(snapshot, {kind, id}), node, "chips"),
  });
}

function effect(page: Page, {moved = [], suspended = [], unaffected = 0}: Answer): Child {
  const headline = [
    suspended.length > 0 && `${count(suspended.length, "chain")} would be suspended.`,
    moved.length > 0 && `${count(moved.length, "chain")} would move, along the dashed lines.`,
  ].filter(sentence => sentence).join(" ");
  return [
    el("p", {class: `notice ${suspended.length > 0 ? "bad" : moved.length > 0 ? "warn" : "good"}`},
      headline ? `${headline} Unaffected: ${unaffected}.` : "No chain would be affected."),
    list(suspended, chain => [chainLink(page, chain.id), state("SUSPENDED"), el("small", {}, chain.detail)]),
    list(moved, chain => [chainLink(page, chain.id),
      el("span", {}, `${number(chain.latencyMsBefore)} → ${millis(chain.latencyMs)}`),
      el("small", {}, chain.keepsVnfs ? "keeps its VNFs" : `changes VNFs, to ${chain.embedding.vnfs.join(", ")}`)]),
  ];
}

/** Many chains go the same way, which is drawn once. */
function ways({moved = []}: Answer): Embedding[] {
  return [...new Map(moved.map(({embedding}) => [JSON.stringify(embedding.links), embedding])).values()];
}

export function placePanel(page: Page, place: Place): Panel {
  const [about, outcome, whatIf] = [new Slot(), new Slot(), new Slot()];
  const {kind, id} = place;
  const operator = page.tenant === undefined;
  const nodes = nodesOf(page.snapshot, place);
  const marked: Partial<Elements> = kind === "links" ? {links: [id]} : {nodes};
  let asked: Promise<Answer> | undefined;
  page.highlight({marked}, nodes);
  return {
    title: `${NOUNS[kind]} ${page.snapshot.name(place)}`,
    content: [about.element, outcome.element, operator && section("What if it were lost", whatIf.element)],
    changed() {
      const description = describe(page, place, outcome);
      about.show(description ? [description, operator && kind !== "vnfs" && maintenance(page, place, outcome)]
        : muted("It is no longer in the network."));
      if ((kind === "nodes" || kind === "links") && page.snapshot[kind].get(id)?.down) {
        page.highlight({marked});
        asked = undefined;
        return whatIf.show(el("p", {class: "notice bad"}, "It is down now."));
      }
      if (!operator || asked && !page.snapshot.small) {
        return;
      }
      const waiting = asked ? undefined : "Re-planning without it…";
      asked = api.whatIf({lose: {[kind]: [id]}});
      whatIf.load(asked, answer => {
        page.highlight({marked, detours: ways(answer)});
        return effect(page, answer);
      }, waiting);
    },
  };
}
