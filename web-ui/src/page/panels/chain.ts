/** One stored chain. */
import {api, type Chain, type Elements} from "../api";
import {button, el, Slot} from "../dom";
import {count, policy, rate, stageText, time} from "../words";
import {strays, verdict} from "./audit";
import {action, facts, list, muted, route, section, state, type Page, type Panel} from "./panel";
import {fixes, placement, refusal} from "./placement";

function request(chain: Chain) {
  const {traffic, dropped} = chain;
  const routers = [chain.fromScope === "addresses" && chain.from, chain.toScope === "addresses" && chain.to];
  const rules = policy(chain);
  return section("Request", facts({
    Route: !chain.embedding && [chain.from, ...chain.functions.map(stageText), chain.to].join(" → "),
    Tenant: chain.tenant,
    Policy: list(rules, rule => rule, "lines") || "none",
    Booked: rate(chain.mbps) + (chain.symmetric ? `, replies ${rate(chain.returnMbps ?? chain.mbps)}` : ", one way"),
    Sending: traffic && [rate(traffic.mbps), traffic.overBooked && el("strong", {class: "bad"}, " more than booked")],
    Dropped: dropped && `${count(dropped.packets, "packet")}, ${count(dropped.bytes, "byte")}`,
    Policed: (chain.police === true || chain.tenantPolicy?.police)
      && `yes${traffic?.policed ? `, ${count(traffic.policed.packets, "packet")} dropped` : ""}`,
    Match: chain.match,
    Scope: routers.some(Boolean) && `only the own addresses of ${routers.filter(Boolean).join(" and ")}`,
    Weight: chain.weight !== 1 && String(chain.weight),
    "Fails open": chain.failOpen && (chain.tenantPolicy?.failOpen === false ? "no: its tenant forbids that" : "yes"),
    Protect: chain.protect ? "every link" : chain.protectIfPossible && "where possible",
  }));
}

function history({history: changes = []}: Chain) {
  return changes.length > 0 && section("History", list(changes.toReversed(), change => [
    el("span", {}, state(change.state)), el("time", {class: "muted", datetime: change.time}, time(change.time)),
    el("small", {}, change.cause),
  ]));
}

export function chainPanel(page: Page, id: string): Panel {
  const slots = {
    status: new Slot(), why: new Slot(), details: new Slot(), controls: new Slot(), outcome: new Slot(),
    audited: new Slot(), past: new Slot(),
  };
  const {status, why, details, audited, controls, outcome, past} = slots;
  let forbidden: Elements | undefined;
  let strayed: string[] = [];
  let shown: Chain | undefined;
  let inUse: string[] = [];
  let asking = false;
  const stored = () => page.snapshot.chains.get(id);
  const draw = (reveal?: string[]) =>
    page.highlight({route: shown && route(shown), forbidden, strays: strayed, inUse}, reveal);

  const offer = () => controls.show(el("div", {class: "actions"},
    button("Edit", () => page.open({kind: "form", chain: stored()})),
    button("Timeline", () => page.open({kind: "timeline", chain: id})),
    page.tenant === undefined && action(page, "Trace", outcome, async () => {
      const {outcome: end, path, vnfs, detail} = await api.trace(id);
      return el("p", {class: `notice ${end === "ARRIVED" ? "good" : "bad"}`},
        `The probe passed ${path.join(" → ")}${vnfs.length > 0 ? ` and ${vnfs.join(", ")}` : ""}; ${detail}.`);
    }),
    button("Remove", confirm, {disabled: !page.mayChange})));
  const confirm = () => controls.show(el("div", {class: "actions"},
    button("Keep", offer),
    action(page, "Remove", outcome, async () => {
      await api.remove(id);
      page.open({kind: "overview"});
      return false;
    }, "danger"),
    el("span", {class: "muted"}, "Its traffic will no longer be steered or blocked.")));

  function changed(): void {
    const [before, chain] = [shown, shown = stored()];
    if (!chain) {
      Object.values(slots).forEach(slot => slot.show());
      status.show(muted("There is no chain of this name."));
      return draw();
    }
    if (chain === before && !page.snapshot.small) {
      return;
    }
    if (!before) {
      offer();
      details.show(placement(page, chain), request(chain));
    }
    draw(before?.embedding ? undefined : chain.embedding?.segments.flat());
    status.show(el("p", {}, state(chain.state)), refusal(chain));
    // A chain whose policy cannot be read now is still drawn, with nothing dimmed.
    void api.forbidden(chain).catch(() => undefined).then(answer => {
      forbidden = answer;
      draw();
    });
    if (chain.reason) {
      why.load(api.explainChain(id), explanation => !explanation.admitted && fixes(page, explanation, changes =>
        action(page, "Apply", outcome, () => api.update(id, changes).then(() => false), "primary")),
      !before?.reason ? "Looking for what would admit it…" : undefined);
    } else {
      why.show();
    }
  }

  function polled(): void {
    if (stored() && !asking) {
      asking = true;
      const chain = api.chain(id).finally(() => asking = false);
      details.load(chain, now => [placement(page, now), request(now), list(now.notes ?? [], note => note, "notes")]);
      past.load(chain.catch(() => undefined), now => {
        inUse = now?.traffic?.onStandby ?? [];
        draw();
        return now && history(now);
      });
    }
  }

  return {
    title: id, changed, polled,
    content: Object.values(slots).map(slot => slot.element),
    audited: audit => audited.load(Promise.resolve(audit), report => {
      const found = report?.chains.find(chain => chain.id === id);
      strayed = strays(page, found ? [found] : []);
      draw();
      return found && section("Audit", el("div", {class: "verdict"}, verdict(found)));
    }),
  };
}
