/** The defined tenants with what they use of their quotas, and the form that changes one. */
import {api, type Tenant, type TenantResult} from "../api";
import {button, el, Slot, type Child} from "../dom";
import {count, number, zoneRules} from "../words";
import {action, chainLink, facts, field, list, meter, muted, section, state, type Page, type Panel} from "./panel";

/** Label and example. */
const FIELDS = {
  name: ["Name", "acme"], endpoints: ["Endpoints for its logins", "none"], processIn: ["Process in", "anywhere"],
  transitIn: ["Transit in", "anywhere"], avoid: ["Avoid", "nothing"], maxMbps: ["Most Mbps", "no limit"],
  maxCpu: ["Most CPU units", "no limit"], maxChains: ["Most chains", "no limit"],
  failOpen: ["Its chains may fail open"], police: ["Its chains are held to their rates"],
} satisfies Partial<Record<keyof Tenant, [string, string?]>>;
const NAMES = Object.keys(FIELDS) as (keyof typeof FIELDS)[];

const quota = (used = 0, most: number | undefined) =>
  most === undefined ? number(used) : meter(used, most, `${number(used)} of ${number(most)}`);

function describe(tenant: Tenant): Child {
  return facts({
    Policy: [...zoneRules(tenant), tenant.failOpen ? "may fail open" : "fails closed",
      ...tenant.police ? ["policed"] : []].join("; "),
    Mbps: quota(tenant.usedMbps, tenant.maxMbps),
    CPU: quota(tenant.usedCpu, tenant.maxCpu),
    Admitted: quota(tenant.admitted, tenant.maxChains),
    Endpoints: tenant.endpoints.join(", ") || "none",
  });
}

function effect(page: Page, {dryRun, moved, suspended, admitted}: TenantResult): Child {
  const [move, stop] = dryRun ? ["would move", "would stop"] : ["moved", "stopped"];
  return [
    el("p", {class: `notice ${suspended.length > 0 ? "warn" : "good"}`},
      `${count(moved.length, "chain")} ${move}, and ${number(suspended.length)} ${stop}.`),
    list(suspended, chain => [chainLink(page, chain.id), state(chain.reason), el("small", {}, chain.detail)]),
    facts({
      Moves: list(moved, id => chainLink(page, id), "chips"),
      Admits: list(admitted, id => chainLink(page, id), "chips"),
    }),
  ];
}

export function tenantsPanel(page: Page): Panel {
  const [listing, outcome] = [new Slot(), new Slot()];
  const form = el("form", {}, el("div", {class: "fields"}, NAMES.map(name => {
    const [label, example] = FIELDS[name];
    return field(name, label, example, {required: name === "name"});
  })));
  const input = (name: string) => form.elements.namedItem(name) as HTMLInputElement;
  const edit = (tenant: Tenant) => {
    for (const name of NAMES) {
      input(name).checked = tenant[name] === true;
      input(name).value = [tenant[name]].flat().join(", ");
    }
    input("name").focus();
  };
  const show = () => listing.load(api.tenants(), ({tenants}) => tenants.length === 0 ? muted("No tenant is defined.")
    : tenants.map(tenant => section(tenant.name, describe(tenant),
      page.tenant === undefined && el("div", {class: "actions"}, button("Edit", () => edit(tenant))))));
  const send = async (dryRun: boolean) => {
    const given = NAMES.map(input)
      .map(each => [each.name, each.type === "checkbox" ? each.checked : each.value.trim()]);
    const result = form.reportValidity() && await api.putTenant(input("name").value.trim(),
      Object.fromEntries(given.filter(([, value]) => value)) as object, dryRun);
    show();
    return result && effect(page, result);
  };
  form.addEventListener("submit", event => event.preventDefault());
  form.append(el("div", {class: "actions"},
    button("Try", () => outcome.load(send(true), answer => answer)),
    action(page, "Save", outcome, () => send(false), "primary"),
    action(page, "Remove", outcome, async () => {
      if (form.reportValidity()) {
        await api.removeTenant(input("name").value.trim());
        show();
      }
      return false;
    }, "danger")));
  return {
    title: "Tenants", changed: show,
    content: [listing.element, page.tenant === undefined && section("Define or change one", form, outcome.element)],
  };
}
