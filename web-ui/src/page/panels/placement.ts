/** Where a chain runs or would run, and why it does not. */
import {api, type Chain, type Embedding, type Explanation, type Request, type Suggestion} from "../api";
import {button, el, Slot, type Child} from "../dom";
import type {Place} from "../snapshot";
import {count, millis, number, rate, stageFunction} from "../words";
import {action, chainLink, facts, list, meter, muted, section, state, zones, type Page} from "./panel";

function standby({detours, uncovered, latencyMs}: NonNullable<Embedding["standby"]>, inUse?: string[]): Child {
  return [
    uncovered.length > 0 ? el("strong", {class: "bad"}, `none for ${uncovered.join(", ")}`) : "covers every link",
    `; at most ${millis(latencyMs)}`,
    inUse && (inUse.length > 0 ? el("strong", {class: "bad"}, `; in use round ${inUse.join(", ")}`) : "; not in use"),
    list(detours.filter(detour => !detour.replies),
      ({covers, path}) => el("small", {}, `without ${covers}: ${path.join(" → ")}`), "lines"),
  ];
}

export function placement(page: Page, chain: Chain): Child {
  const {embedding, traffic, maxLatencyMs} = chain;
  if (!embedding) {
    return false;
  }
  const name = (id: string) => page.snapshot.name({kind: "nodes", id});
  const shares = embedding.shares ?? [];
  const entered = (i: number) => ({packets: traffic?.functions.filter((_, k) => k % chain.functions.length === i)
    .reduce((sum, each) => sum + each.packets, 0) ?? 0});
  const counts = traffic ? [traffic.ingress, ...chain.functions.map((_, i) => entered(i)), traffic.egress] : [];
  const stops = [
    {mark: "", title: chain.from, where: ""},
    ...chain.functions.map((stage, i) => ({mark: `${i + 1}`, title: stageFunction(stage), where: embedding.vnfs[i]})),
    {mark: "", title: chain.to, where: ""},
  ];
  const {latencyMs = 0} = embedding;
  const others = (ids: string[] = []) => list(ids, id => chainLink(page, id), "chips");
  return [
    el("ol", {class: "stops"}, stops.map(({mark, title, where}, i) => el("li", {},
      el("span", {class: "mark"}, mark),
      el("span", {}, el("strong", {}, title), where && ` on ${where}`),
      counts[i] && el("span", {class: "muted"}, count(counts[i].packets, "packet")),
      el("small", {}, embedding.segments[i]?.length === 1 ? "on the same switch"
        : embedding.segments[i]?.map(name).join(" → "))))),
    facts({
      Shares: shares.length > 1 && list(shares, ({mbps, vnfs, path}) =>
        [`${rate(mbps)} ${vnfs.join(", ")} `, el("small", {}, path.join(" → "))], "lines"),
      Copies: list(shares.flatMap(share => share.copies), ({vnf, path}) => [...path, vnf].join(" → "), "lines"),
      Zones: zones(page, embedding.zones),
      Latency: maxLatencyMs === undefined ? millis(latencyMs)
        : meter(latencyMs, maxLatencyMs, `${number(latencyMs)} of ${millis(maxLatencyMs)}`),
      Standby: embedding.standby && standby(embedding.standby, traffic?.onStandby),
      Moves: others(chain.moved),
      Preempts: others(chain.preempted),
    }),
  ];
}

export function refusal({reason, detail}: Pick<Chain, "reason" | "detail">): Child {
  return reason && el("p", {class: "notice bad"}, state(reason), " ", detail);
}

/** Capacity is not the page's to add, so its button leads to the place. Ending a drain is. */
export function upgrade(page: Page, {kind, text, link, vnf}: Suggestion): Child {
  if (kind === "undrain" && vnf) {
    const outcome = new Slot();
    return [el("span", {}, text, outcome.element),
      action(page, "Apply", outcome, () => api.drain(vnf, false).then(() => false), "primary")];
  }
  const place: Place | undefined = link ? {kind: "links", id: link} : vnf ? {kind: "vnfs", id: vnf} : undefined;
  return [el("span", {}, text), place && button("Show", () => page.open(place))];
}

export function fixes(page: Page, explanation: Explanation, fix: (changes: Request) => Child): Child {
  return section("What would admit it", list(explanation.suggestions, suggestion =>
    suggestion.chain ? [el("span", {}, suggestion.text), fix(suggestion.chain)] : upgrade(page, suggestion), "fixes")
    || muted("No single change was found that would admit it."),
  explanation.complete === false && muted("Time ran out before every change was tried."));
}
