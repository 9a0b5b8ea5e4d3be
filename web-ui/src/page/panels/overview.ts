/** What is shown while nothing is selected: the network's zones, warnings and busiest parts, and what-if questions. */
import {api, type Answer, type Question} from "../api";
import {button, el, fill, Slot, type Child} from "../dom";
import type {Place, Snapshot} from "../snapshot";
import {count, share, vnfShare} from "../words";
import {list, meter, muted, placeLink, section, zones, type Page, type Panel} from "./panel";
import {upgrade} from "./placement";

const BUSIEST = 5;
const QUESTIONS: Record<NonNullable<Question["ask"]>, string> = {
  "single-failures": "Single failures", "sovereignty": "Cost of sovereignty", "capacity": "Best upgrades",
};

function places(snapshot: Snapshot): Map<string, Place> {
  const ids = {
    zones: snapshot.zoneNames(), vnfs: snapshot.vnfs.map(vnf => vnf.name),
    links: [...snapshot.links.keys()], nodes: [...snapshot.nodes.keys()],
  };
  return new Map(Object.entries(ids).flatMap(([kind, all]) => all.map(id => ({kind, id} as Place)))
    .map(place => [snapshot.name(place).replace(" – ", "-"), place]));
}

function busiest(page: Page): Child {
  const {network, vnfs} = page.snapshot;
  // VNFs that share their switch's pool would each repeat its load.
  const pools = new Map(vnfs.map(vnf => {
    const place: Place = vnf.sharedCpu && vnf.node ? {kind: "nodes", id: vnf.node} : {kind: "vnfs", id: vnf.name};
    return [place.id, {...place, used: vnfShare(vnf), of: "CPU"}];
  }));
  const links = network.links.map(({id, usedMbps, mbps}) =>
    ({kind: "links", id, used: share(Math.max(...usedMbps), mbps), of: "bandwidth"} as const));
  const loads = [...pools.values(), ...links].filter(({used}) => used > 0).sort((a, b) => b.used - a.used);
  return list(loads.slice(0, BUSIEST), ({kind, id, used, of}) =>
    [placeLink(page, {kind, id}), meter(used, 1, `${Math.ceil(100 * used)}% of ${of}`)], "lines")
    || muted("Nothing is booked.");
}

function answered(page: Page, {lines, failures = [], upgrades = []}: Answer): Child {
  const rows = list(failures, ({kind, id, chains}) => [placeLink(page, {kind: `${kind}s`, id}),
    el("span", {}, count(chains.length, "chain")), el("small", {}, chains.slice(0, 10).join(", "))])
    || list(upgrades, suggestion => upgrade(page, suggestion), "fixes");
  // The lines after the first say what the rows show.
  return [(rows ? lines.slice(0, 1) : lines).map(line => el("p", {}, line)), rows];
}

export function overviewPanel(page: Page): Panel {
  const [about, answer] = [new Slot(), new Slot()];
  const known = el("datalist", {id: "known-places"});
  const find = el("input", {
    "list": known.id, "placeholder": "Name a switch, link, VNF or zone to lose", "aria-label": "What to lose",
    "autocomplete": "off", "name": "lose",
  });
  const go = () => {
    const typed = find.value.trim().toLowerCase();
    const found = [...places(page.snapshot)].find(([name]) => name.toLowerCase() === typed);
    return found ? page.open(found[1]) : answer.show(typed && muted(`Nothing is named "${find.value}".`));
  };
  find.addEventListener("change", go);
  return {
    title: "Network",
    content: [about.element, page.tenant === undefined && section("What if",
      muted("Click a switch or link on the map to see what losing it would do."), find, known,
      el("div", {class: "actions questions"}, Object.entries(QUESTIONS).map(([ask, label]) => button(label, () =>
        answer.load(api.whatIf({ask} as Question), found => answered(page, found), "Solving…")))),
      answer.element)],
    changed() {
      const {snapshot} = page;
      fill(known, [...places(snapshot).keys()].map(value => el("option", {value})));
      about.show(
        list(snapshot.network.warnings, warning => el("p", {class: "notice warn"}, warning), "lines"),
        section("Zones", zones(page, snapshot.zoneNames()) || muted("No switch has a zone annotation yet.")),
        section("Most booked", busiest(page)));
    },
  };
}
