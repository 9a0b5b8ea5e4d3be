/** What a panel beside the map is, what it may ask of the page, and the pieces that panels share. */
import type {Audit, Chain} from "../api";
import {button, el, failure, type Attributes, type Child, type Slot} from "../dom";
import type {Highlight} from "../map/map";
import type {Place, Snapshot} from "../snapshot";
import {loadClass, share, stageFunction} from "../words";

export type View =
  | {kind: "overview" | "audit" | "doctor" | "tenants"}
  | {kind: "timeline"; chain?: string}
  | {kind: "chain"; id: string}
  | {kind: "form"; chain?: Chain}
  | Place;

export interface Page {
  readonly snapshot: Snapshot;
  /** False for a viewer. */
  readonly mayChange: boolean;
  /** The tenant that the login is bound to. It is offered nothing that is the operator's. */
  readonly tenant?: string;
  open(view: View): void;
  /** Ignored once the panel that asks has been closed. */
  highlight(highlight: Highlight, reveal?: string[]): void;
  /** Reads the controller's state now, after a change. */
  refresh(): Promise<void>;
  audit(): Promise<Audit>;
}

export interface Panel {
  title: string;
  content: Child;
  /** Called on opening, and whenever the network or a chain has changed. */
  changed?(): void;
  /** Called on opening, and after every poll. */
  polled?(): void;
  /** Called with nothing when the last audit is out of date, and the page starts no other. */
  audited?(audit?: Promise<Audit>): void;
  /** Takes the clicks on the map, which otherwise open what was clicked. */
  picked?(place: Place): void;
}

const TONES: Record<string, string> = {
  ACTIVE: "good", COMPLIANT: "good", UP: "good",
  INSTALLING: "warn", SUSPENDED: "warn", UNKNOWN: "warn", OPEN: "warn", DRAINING: "warn", ADVICE: "warn",
  REJECTED: "bad", VIOLATION: "bad", DOWN: "bad", UNHEALTHY: "bad", INVALID: "bad", PROBLEM: "bad",
};
const LISTED = 50;

export const state = (name: string) => el("span", {class: `state ${TONES[name] ?? ""}`}, name);
export const muted = (...text: Child[]) => el("p", {class: "muted"}, text);
export const section = (title: string, ...content: Child[]) => [el("h3", {}, title), content];

/** A list that is cut short where it would be too long to read. */
export function list<T>(items: T[], render: (item: T) => Child, kind = "rows"): Child {
  return items.length > 0 && el("ul", {class: kind}, items.slice(0, LISTED).map(item => el("li", {}, render(item))),
    items.length > LISTED && el("li", {class: "muted"}, `and ${items.length - LISTED} more`));
}

export function facts(entries: Record<string, Child>): HTMLElement {
  return el("dl", {},
    Object.entries(entries).map(([term, value]) => value && [el("dt", {}, term), el("dd", {}, value)]));
}

export function meter(used: number | undefined, capacity: number | undefined, text: string): HTMLElement {
  const bar = el("span", {class: `meter ${loadClass(share(used, capacity))}`}, text);
  bar.style.setProperty("--share", `${100 * share(used, capacity)}%`);
  return bar;
}

export const chainLink = (page: Page, id: string) => button(id, () => page.open({kind: "chain", id}), {class: "link"});

export function placeLink(page: Page, place: Place): HTMLElement {
  const hue = place.kind === "zones" && page.snapshot.hue(place.id);
  const link = button(page.snapshot.name(place), () => page.open(place),
    {class: place.kind !== "zones" ? "link" : hue ? "zone zoned" : "zone"});
  if (hue) {
    link.style.setProperty("--hue", hue);
  }
  return link;
}

export function zones(page: Page, names: string[] = []): Child {
  return list(names, id => placeLink(page, {kind: "zones", id}), "chips");
}

/** A button that changes something: closed to viewers, and to a second click while the first is under way. */
export function action(page: Page, label: string, outcome: Slot, run: () => Promise<Child>, kind?: string) {
  const control = button(label, () => {
    if (control.ariaBusy !== "true") {
      control.ariaBusy = "true";
      void run().catch(failure).then(async answer => {
        await page.refresh();
        control.ariaBusy = null;
        outcome.show(answer);
      });
    }
  }, {class: kind, disabled: !page.mayChange, title: !page.mayChange && "Changes need the admin role"});
  return control;
}

/** A labelled input; one without an example is a check box. */
export function field(name: string, label: string, example?: string, attributes: Attributes = {}) {
  return example === undefined ? el("label", {class: "check"}, el("input", {name, type: "checkbox"}), label)
    : el("label", {}, label,
      el("input", {name, placeholder: example, autocomplete: "off", spellcheck: "false", ...attributes}));
}

export function route({embedding, functions}: Chain): Highlight["route"] {
  return embedding && {embedding, functions: functions.map(stageFunction)};
}
