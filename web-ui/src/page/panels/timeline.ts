/** The log: what happened when, and where on the map a chain ran at a chosen time. */
import {address, api, withQuery, type LogEntry, type LogPage} from "../api";
import {button, el, fill, Slot, type Child} from "../dom";
import type {Highlight} from "../map/map";
import type {Snapshot} from "../snapshot";
import {count, time} from "../words";
import {field, list, muted, state, type Page, type Panel} from "./panel";

const PAGE = "50";

/** The log names switches and VNFs, which are drawn where they are today. What has gone since is left out. */
function way(snapshot: Snapshot, {path = [], vnfs = []}: LogEntry): NonNullable<Highlight["route"]> {
  const stops = path.flatMap(name => [...snapshot.nodes.values()].find(node => node.name === name)?.id ?? []);
  const links = stops.slice(1).map((to, i) => [...snapshot.links.values()]
    .find(({a, b}) => a === stops[i] && b === to || a === to && b === stops[i])?.id ?? "");
  const placed = vnfs.flatMap(name => snapshot.vnfs.filter(vnf => vnf.name === name && vnf.node));
  return {
    embedding: {hosts: placed.map(vnf => vnf.node ?? ""), vnfs, segments: [stops], links: [links]},
    functions: placed.map(vnf => vnf.name),
  };
}

function words({call, by, path, zones, cause, detail, zonesOf = {}, definition, from, until}: LogEntry): string {
  const places = Object.entries(zonesOf);
  return [
    call && `${call}, by ${by?.name || "an app"}`,
    path && `${path.join(" → ")}, in ${zones?.join(", ") || "no zone"}`,
    detail ?? cause,
    places.length > 3 ? count(places.length, "place")
      : places.map(([place, now]) => `${place}: ${now.join(", ") || "none"}`).join("; "),
    definition && JSON.stringify(definition),
    from && `from ${time(from)}${until ? ` until ${time(until)}` : ""}`,
  ].filter(part => part).join("; ");
}

export function timelinePanel(page: Page, chain = ""): Panel {
  const found = new Slot();
  const links = el("div", {class: "actions"});
  const moment = {type: "datetime-local", step: "0.001"};
  const form = el("form", {}, el("div", {class: "fields"},
    field("chain", "Chain", "any", {value: chain}),
    field("tenant", "Tenant", "any", {value: page.tenant, readonly: page.tenant !== undefined}),
    field("since", "Since", "", moment), field("until", "Until", "", moment),
    field("at", "Or as it stood at", "", moment)));
  const value = (name: string) => (form.elements.namedItem(name) as HTMLInputElement).value.trim();
  const instant = (name: string) => value(name) && new Date(value(name)).toISOString();

  const draw = (entry: LogEntry) => {
    const route = way(page.snapshot, entry);
    page.highlight({route}, route.embedding.segments.flat());
  };
  const row = (entry: LogEntry): Child => [
    el("span", {}, state(entry.state ?? entry.verdict ?? entry.kind), " ",
      el("strong", {}, entry.chain ?? (entry.chains ? count(entry.chains.length, "chain") : entry.tenant))),
    el("time", {class: "muted", datetime: entry.time}, time(entry.time)),
    el("small", {}, words(entry), " ", entry.path && button("Show", () => draw(entry), {class: "link"})),
  ];
  const render = ({entries, notes, nextCursor}: LogPage): Child => {
    const ran = instant("at") && entries.findLast(entry => entry.path);
    if (ran) {
      draw(ran);
    }
    return [
      notes.map(note => el("p", {class: "notice warn"}, note)),
      list(entries.toReversed(), row) || muted("The log has no such entry."),
      nextCursor && el("div", {class: "actions"}, button("Earlier", () => ask(nextCursor))),
    ];
  };

  function ask(cursor?: string): void {
    const [tenant, since, until, at] = [value("tenant"), instant("since"), instant("until"), instant("at")];
    const link = (label: string, route: string, download?: string) =>
      el("a", {href: address(`v1/${route}`), target: "_blank", download}, label);
    page.highlight({});
    found.load(api.log({chain: value("chain"), tenant, ...at ? {at} : {since, until}, limit: PAGE, cursor}), render);
    fill(links, tenant && link("Report on the period", withQuery("log/report", {tenant, since, until})),
      link("Signed export", withQuery("log/export", {tenant, since}), "log.jsonl"), link("Key", "log/key", "log.pem"));
  }

  form.append(el("div", {class: "actions"}, el("button", {type: "submit", class: "primary"}, "Look up")));
  form.addEventListener("submit", event => {
    event.preventDefault();
    ask();
  });
  ask();
  return {title: "Timeline", content: [form, links, found.element]};
}
