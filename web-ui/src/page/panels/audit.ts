/** What the switches' own tables say about each chain. */
import {address, type Audit, type Summary} from "../api";
import {button, el, Slot, type Child} from "../dom";
import {count, number, sum, time} from "../words";
import {chainLink, list, muted, section, state, type Page, type Panel} from "./panel";

const MEANINGS = {
  VIOLATION: "Its traffic can break its policy.",
  UNKNOWN: "The tables prove nothing either way.",
  OPEN: "Not admitted; its traffic passes, as it asked.",
  BLOCKED: "Not admitted; its traffic is dropped on entry.",
  COMPLIANT: "Its traffic passes its functions, within its zones.",
};
const WORST_FIRST = Object.keys(MEANINGS);

/** The audit in a few words, and their tone. */
export function headline({summary: {VIOLATION, UNKNOWN}, chains, leftovers}: Audit): [string, string] {
  return VIOLATION ? [count(VIOLATION, "violation"), "bad"] : UNKNOWN ? [`${UNKNOWN} unknown`, "warn"]
    : leftovers.length > 0 ? [count(leftovers.length, "leftover rule"), "warn"]
    : chains.length > 0 ? ["no violation", "good"] : ["no chains", ""];
}

/** The same from the controller's background audit, which may not have seen every chain yet. */
export function backgroundHeadline({verdicts, states}: Summary): [string, string] {
  const {VIOLATION, UNKNOWN} = verdicts;
  return VIOLATION ? [count(VIOLATION, "violation"), "bad"] : UNKNOWN ? [`${number(UNKNOWN)} unknown`, "warn"]
    : sum(verdicts) < sum(states) ? [`${number(sum(states) - sum(verdicts))} to go`, "warn"] : ["no violation", "good"];
}

function evidence(chain: Audit["chains"][number]): Child {
  const sound = chain.verdict !== "VIOLATION" && chain.verdict !== "UNKNOWN";
  return [
    sound && el("small", {}, chain.verdict === "COMPLIANT"
      ? `Reaches ${chain.zones.join(", ") || "no zone"}, through ${chain.vnfs.join(", ") || "no VNF"}.`
      : MEANINGS[chain.verdict]),
    chain.findings.slice(0, 5).map(finding => el("small", {}, finding.text)),
  ];
}

export const verdict = (chain: Audit["chains"][number]): Child => [state(chain.verdict), evidence(chain)];

/** The switches that violated chains reach off their own paths. */
export function strays({snapshot}: Page, audited: Audit["chains"]): string[] {
  const names = new Set(audited.filter(chain => chain.verdict === "VIOLATION").flatMap(({id, switches}) =>
    switches.filter(name => !snapshot.chains.get(id)?.embedding?.path?.includes(name))));
  return snapshot.network.nodes.filter(node => names.has(node.name)).map(node => node.id);
}

function exports(tenant?: string): Child {
  const only = tenant === undefined ? "" : `&tenant=${encodeURIComponent(tenant)}`;
  return [el("span", {}, tenant ?? el("strong", {}, "All tenants")), el("span", {class: "actions"},
    ["html", "csv", "json"].map(format => el("a", {
      href: address(`v1/audit?format=${format}${only}`), target: "_blank",
      download: format !== "html" && `audit.${format}`,
    }, format.toUpperCase())))];
}

function reports({tenant}: Page, chains: {tenant: string}[]): Child {
  const tenants = [...new Set(chains.map(chain => chain.tenant))].sort();
  return section("Reports", list(tenant === undefined ? [undefined, ...tenants] : [tenant], exports));
}

export function auditPanel(page: Page): Panel {
  const report = new Slot();
  const render = ({time: when, summary, chains, leftovers}: Audit): Child => [
    muted(`Read from the switches' flow tables at ${time(when)}.`),
    list(Object.entries(MEANINGS).filter(([name]) => summary[name]), ([name, meaning]) =>
      [state(name), el("strong", {}, count(summary[name] ?? 0, "chain")), el("small", {}, meaning)]),
    leftovers.length > 0 && section("Leftover rules", list(leftovers, ({text}) => text, "notes")),
    reports(page, chains),
    section("Chains", list(chains.toSorted((a, b) => WORST_FIRST.indexOf(a.verdict) - WORST_FIRST.indexOf(b.verdict)),
      chain => [chainLink(page, chain.id), verdict(chain)]) || muted("There is no chain to audit.")),
  ];
  const show = (audit: Audit) => {
    page.highlight({strays: strays(page, audit.chains)});
    return render(audit);
  };
  const run = () => report.load(page.audit(), show, "Walking the flow tables…");
  if (page.snapshot.small) {
    run();
  } else {
    report.show(muted(`An audit of ${count(page.snapshot.chains.size, "chain")} takes a while, so it waits for your `
      + "click. Until then the button at the top shows what the controller's background audit found."),
    reports(page, [...page.snapshot.chains.values()]));
  }
  return {
    title: "Audit",
    content: [el("div", {class: "actions"}, button("Audit now", run)), report.element],
    audited: audit => audit && report.load(audit, show),
  };
}
