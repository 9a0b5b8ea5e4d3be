/** Wires the page together: the live state goes to the map, the table and the one open panel. */
import type {Audit, Summary} from "./api";
import {Auditor} from "./auditor";
import {button, byId, el, fill} from "./dom";
import {Live} from "./live";
import {NetworkMap} from "./map/map";
import {auditPanel, backgroundHeadline, headline} from "./panels/audit";
import {chainPanel} from "./panels/chain";
import {doctorPanel} from "./panels/doctor";
import {formPanel} from "./panels/form";
import {overviewPanel} from "./panels/overview";
import type {Page, Panel, View} from "./panels/panel";
import {placePanel} from "./panels/place";
import {tenantsPanel} from "./panels/tenants";
import {timelinePanel} from "./panels/timeline";
import type {Snapshot} from "./snapshot";
import {ChainTable} from "./table";
import {count, number, sum} from "./words";

const NEWS_MS = 10_000;

const aside = byId("panel");
const map = new NetworkMap(place => panel?.picked ? panel.picked(place) : open(place));
const table = new ChainTable(id => open({kind: "chain", id}));
const live = new Live(changed, polled, progress);
const auditor = new Auditor(audited);
let snapshot: Snapshot | undefined;
let panel: Panel | undefined;
let opened: View | undefined;

function build(page: Page, view: View): Panel {
  switch (view.kind) {
  case "overview":
    return overviewPanel(page);
  case "audit":
    return auditPanel(page);
  case "doctor":
    return doctorPanel();
  case "tenants":
    return tenantsPanel(page);
  case "timeline":
    return timelinePanel(page, view.chain);
  case "chain":
    return chainPanel(page, view.id);
  case "form":
    return formPanel(page, view.chain);
  default:
    return placePanel(page, view);
  }
}

function open(view: View): void {
  if (!snapshot) {
    return;
  }
  opened = view;
  map.show({});
  const hadFocus = aside.contains(document.activeElement);
  panel = build({
    get snapshot() {
      return snapshot as Snapshot;
    },
    mayChange: live.session.admin || live.session.tenant !== undefined,
    tenant: live.session.tenant,
    open: next => opened === view && open(next),
    highlight: (highlight, reveal = []) => opened === view && map.show(highlight, reveal),
    refresh: () => live.refresh(),
    audit: () => auditor.run(),
  }, view);
  const close = button("×", () => open({kind: "overview"}), {"aria-label": "Close", "aria-keyshortcuts": "Escape"});
  aside.replaceChildren(el("div", {class: "toolbar"}, el("h2", {}, panel.title), view.kind !== "overview" && close),
    el("div", {}, panel.content));
  aside.scrollTop = 0;
  const report = ["audit", "doctor", "tenants", "timeline"].includes(view.kind);
  (aside.querySelector<HTMLElement>("[autofocus]") ?? (hadFocus || report ? aside : undefined))?.focus();
  panel.changed?.();
  panel.polled?.();
  if (auditor.latest) {
    panel.audited?.(auditor.latest);
  }
  const chain = view.kind === "chain" ? view.id : undefined;
  table.select(chain);
  history.replaceState(null, "", chain === undefined ? "#" : `#${new URLSearchParams({chain}).toString()}`);
}

function openFromAddress(): void {
  const id = new URLSearchParams(location.hash.slice(1)).get("chain");
  open(id === null ? {kind: "overview"} : {kind: "chain", id});
}

function status(id: string, text: string, tone: string): void {
  fill(byId(id), text);
  byId(id).className = `status ${tone}`;
}

function audited(report?: Promise<Audit>): void {
  panel?.audited?.(report);
  if (!report) {
    return table.audited([]);
  }
  report.then(audit => report === auditor.latest && table.audited(audit.chains), () => undefined);
  void report.then(headline, () => ["failed", "bad"] as const)
    .then(([text, tone]) => report === auditor.latest && status("audit", `Audit: ${text}`, tone));
}

function changed(now: Snapshot, earlier?: Snapshot): void {
  snapshot = now;
  const {nodes, links} = now.network;
  const chains = [...now.chains.values()];
  const active = chains.filter(chain => chain.state === "ACTIVE").length;
  fill(byId("summary"), [count(nodes.length, "switch", "switches"), count(links.length, "link"),
    count(now.vnfs.length, "VNF"), `${number(active)} of ${count(chains.length, "chain")} active`].join(" · "));
  fill(byId("map-note"), now.nodes.size === 0 && "No switch is connected to ONOS yet. Doctor says how to connect one.");
  map.update(now);
  table.update(chains);
  if (!earlier) {
    byId<HTMLButtonElement>("request").disabled = false;
    if (live.session.tenant !== undefined) {
      byId("doctor").remove();
    }
    return openFromAddress();
  }
  panel?.changed?.();
  for (const item of now.newsSince(earlier).map(text => el("li", {}, text))) {
    byId("news").append(item);
    setTimeout(() => item.remove(), NEWS_MS);
  }
}

/** Shows the long calls that are open, and how many chains the page has while it is reading them all. */
function progress({loading, removing, states}: Summary, read?: number): void {
  const reading = read === undefined ? undefined : {done: read, total: Math.max(read, sum(states))};
  fill(byId("progress"), Object.entries({Loading: loading, Removing: removing, Reading: reading}).map(([doing, at]) =>
    at && el("label", {}, `${doing}: ${number(at.done)} of ${count(at.total, "chain")}`,
      el("progress", {value: at.done, max: at.total}))));
}

function polled(answer: Summary | Error): void {
  document.body.classList.toggle("stale", answer instanceof Error);
  if (answer instanceof Error) {
    status("connection", `${answer.message.replace(/\.$/, "")}. Trying again.`, "bad");
    if (!snapshot) {
      fill(byId("map-note"), "The network appears as soon as the app answers.");
    }
    return;
  }
  const {admin, tenant} = live.session;
  status("connection", admin ? "Live" : `Live, as ${tenant ?? "a viewer"}`, "good");
  progress(answer);
  panel?.polled?.();
  auditor.follow(answer, !!snapshot?.small);
  if (!auditor.latest) {
    const [text, tone] = backgroundHeadline(answer);
    status("audit", `Audit: ${text}`, tone);
  }
}

function setTheme(theme: string): void {
  document.documentElement.style.colorScheme = theme;
  fill(byId("theme"), theme === "dark" ? "Light" : "Dark");
}

const systemDark = matchMedia("(prefers-color-scheme: dark)");
const theme = () => localStorage.getItem("sovsfc.theme") ?? (systemDark.matches ? "dark" : "light");
systemDark.addEventListener("change", () => setTheme(theme()));
byId("theme").addEventListener("click", () => {
  localStorage.setItem("sovsfc.theme", theme() === "dark" ? "light" : "dark");
  setTheme(theme());
});

const shortcuts: Record<string, () => void> = {
  "/": () => byId("search").focus(),
  // A stray letter must not cost a half-filled form.
  "n": () => opened?.kind !== "form" && open({kind: "form"}),
  "a": () => opened?.kind !== "form" && open({kind: "audit"}),
  "d": () => opened?.kind !== "form" && live.session.tenant === undefined && open({kind: "doctor"}),
  "t": () => opened?.kind !== "form" && open({kind: "timeline"}),
  "Escape": () => open({kind: "overview"}),
};
document.addEventListener("keydown", event => {
  const typing = event.target instanceof HTMLInputElement;
  if (event.key in shortcuts && !event.ctrlKey && !event.metaKey && !event.altKey) {
    if (!typing) {
      event.preventDefault();
      shortcuts[event.key]?.();
    } else if (event.key === "Escape") {
      // The first Escape only leaves the field, so that closing its list of completions loses no form.
      aside.focus();
    }
  }
});
byId("request").addEventListener("click", () => open({kind: "form"}));
byId("audit").addEventListener("click", () => open({kind: "audit"}));
byId("doctor").addEventListener("click", () => open({kind: "doctor"}));
byId("tenants").addEventListener("click", () => open({kind: "tenants"}));
byId("timeline").addEventListener("click", () => open({kind: "timeline"}));
addEventListener("hashchange", openFromAddress);
setTheme(theme());
void live.refresh();
