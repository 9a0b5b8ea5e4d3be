/** The form that requests or edits a chain. It shows what the controller would answer while one types. */
import {api, ApiError, type Chain, type Options, type Request} from "../api";
import {button, el, fill, Slot, type Child} from "../dom";
import type {Place, Snapshot} from "../snapshot";
import {stageText} from "../words";
import {action, field, muted, route, type Page, type Panel} from "./panel";
import {fixes, placement, refusal} from "./placement";

const TYPING_PAUSE_MS = 350;
const REQUIRED = ["id", "from", "to", "functions", "mbps"] as const;

type Name = Exclude<keyof Request, "tenantPolicy">;

/** Label, example, and the list that completes it. The controller reads the text; the page does not judge it. */
const FIELDS: Record<Name, [string, string?, string?]> = {
  id: ["Name", "payroll"], tenant: ["Tenant", "default"],
  from: ["From", "host, or click the map", "hosts"], to: ["To", "host, or click the map", "hosts"],
  functions: ["Functions", "FW, DPI@de+fr", "functions"], mbps: ["Rate", "50 Mbps"],
  processIn: ["Process in", "anywhere", "zones"], transitIn: ["Transit in", "anywhere", "zones"],
  avoid: ["Avoid", "nothing", "zones"], maxLatencyMs: ["Latency budget (ms)", "none"],
  match: ["Match", "proto=tcp,dport=443"], segments: ["Transit in, by segment", "fr; eu; de+pl"],
  fromScope: ["From stands for", "host", "scopes"], toScope: ["To stands for", "host", "scopes"],
  weight: ["Weight", "1"], returnMbps: ["Rate of replies", "the same"],
  symmetric: ["Replies take the same VNFs"], failOpen: ["Let traffic pass while it is not admitted"],
  split: ["Most shares", "1"], police: ["Hold it to its rate"],
  protect: ["Protect every link with a standby"], protectIfPossible: ["Protect the links that can be"],
};

function completions(snapshot: Snapshot): Record<string, string[]> {
  const {hosts, functions} = snapshot.network;
  return {
    hosts: hosts.map(host => host.name), functions: Object.keys(functions), zones: snapshot.zoneNames(),
    scopes: ["host", "addresses"],
  };
}

function chainField(name: string, label: string, example?: string, list?: string): HTMLElement {
  return field(name, label, example, {list: list && `known-${list}`, required: REQUIRED.some(each => each === name)});
}

class Fields {
  readonly form: HTMLFormElement;

  constructor() {
    const [names, usual] = [Object.keys(FIELDS) as Name[], 10];
    const fields = names.map(name => chainField(name, ...FIELDS[name]));
    this.form = el("form", {}, el("div", {class: "fields"}, fields.slice(0, usual)),
      el("details", {}, el("summary", {}, "Match, scope, replies, weight, protection"),
        el("div", {class: "fields"}, fields.slice(usual), field("preempt", "May suspend chains of lower weight"))));
  }

  input(name: Name | "preempt"): HTMLInputElement {
    return this.form.elements.namedItem(name) as HTMLInputElement;
  }

  write(request: Request): void {
    const {functions, segments} = request;
    const values: Record<string, unknown> = {...request,
      ...Array.isArray(functions) && {functions: functions.map(stageText).join(", ") || "none"},
      ...segments && {segments: segments.map(segment => segment.transitIn?.join("+")).join("; ")},
    };
    for (const name of (Object.keys(FIELDS) as Name[]).filter(known => known in values)) {
      const input = this.input(name);
      input.checked = values[name] === true;
      input.value = [values[name]].flat().join(", ");
    }
  }

  read(): Request {
    const request: Request = Object.fromEntries((Object.keys(FIELDS) as Name[]).map(name => this.input(name))
      .map(input => [input.name, input.type === "checkbox" ? input.checked : input.value.trim()] as const)
      .filter(([, value]) => value));
    return {...request, segments: request.segments && this.input("segments").value.split(";")
      .map(zones => zones.trim() ? {transitIn: zones.split(/[+,]/)} : {})};
  }
}

export function formPanel(page: Page, edited?: Chain): Panel {
  const fields = new Fields();
  const [preview, outcome] = [new Slot(), new Slot()];
  const lists = el("div");
  let timer: number | undefined;
  let turn = 0;

  const send = (dryRun: boolean) => {
    const options: Options = {dryRun, preempt: fields.input("preempt").checked};
    return edited ? api.put(edited.id, fields.read(), options) : api.add(fields.read(), options);
  };

  const fix = (changes: Request) => button("Apply", () => {
    fields.write(changes);
    submit.focus();
    ask();
  }, {class: "primary"});

  async function foresee(request: Request, current: () => boolean): Promise<Child> {
    const [forbidden, chain] = await Promise.all([api.forbidden(request), send(true).catch((error: unknown) => {
      if (!(error instanceof ApiError && error.code === "DOES_NOT_FIT")) {
        throw error;
      }
    })]);
    if (!current()) {
      return false;
    }
    page.highlight({route: chain ? route(chain) : undefined, forbidden}, chain?.embedding?.segments.flat());
    if (chain?.embedding) {
      return [el("p", {class: "notice good"}, "It would be admitted."), placement(page, chain)];
    }
    const explanation = await api.explain(request);
    return [refusal(chain ?? explanation), fixes(page, explanation, fix)];
  }

  function ask(): void {
    clearTimeout(timer);
    const mine = ++turn;
    const request = fields.read();
    const missing = REQUIRED.filter(name => !request[name]).map(name => FIELDS[name][0].toLowerCase());
    if (missing.length > 0) {
      page.highlight({});
      return preview.show(muted(`A preview needs: ${missing.join(", ")}.`));
    }
    preview.load(foresee(request, () => mine === turn).catch((error: unknown) => {
      if (mine === turn) {
        page.highlight({});
      }
      throw error;
    }), answer => answer);
  }

  const submit = action(page, edited ? "Save" : "Request", outcome, async () => {
    if (fields.form.reportValidity()) {
      const {id} = await send(false);
      await page.refresh();
      page.open({kind: "chain", id});
    }
    return false;
  }, "primary");
  submit.setAttribute("type", "submit");
  const cancel = button("Cancel", () => page.open(edited ? {kind: "chain", id: edited.id} : {kind: "overview"}));
  fields.form.append(el("div", {class: "actions"}, submit, cancel,
    !page.mayChange && el("span", {class: "muted"}, "A viewer can preview, but not request.")));
  fields.form.addEventListener("submit", event => event.preventDefault());
  fields.form.addEventListener("input", () => {
    clearTimeout(timer);
    outcome.show();
    timer = setTimeout(ask, TYPING_PAUSE_MS);
  });
  fields.write(edited ?? (page.tenant === undefined ? {} : {tenant: page.tenant}));
  fields.input("tenant").readOnly = fields.input("preempt").disabled = page.tenant !== undefined;
  fields.input("id").readOnly = !!edited;
  fields.input(edited ? "from" : "id").autofocus = true;
  preview.element.setAttribute("aria-live", "polite");

  return {
    title: edited ? `Edit ${edited.id}` : "Request a chain",
    content: [fields.form, lists, outcome.element, el("h3", {}, "Preview"), preview.element],
    changed() {
      fill(lists, Object.entries(completions(page.snapshot)).map(([name, values]) =>
        el("datalist", {id: `known-${name}`}, values.map(value => el("option", {value})))));
      // The change may be this very request, which would then be previewed as clashing with itself.
      if (submit.ariaBusy !== "true") {
        ask();
      }
    },
    picked({kind, id}: Place) {
      const host = kind === "nodes" && page.snapshot.network.hosts.find(({node}) => node === id);
      if (host) {
        const restart = !fields.input("from").value || fields.input("to").value;
        fields.write(restart ? {from: host.name, to: ""} : {to: host.name});
        ask();
      }
    },
  };
}
