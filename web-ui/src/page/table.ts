/** The searchable table of chains. */
import type {Audit, Chain} from "./api";
import {byId, el, fill} from "./dom";
import {state} from "./panels/panel";
import {count, millis, number, policy, rate, stageText} from "./words";

/** More rows than this would only slow the page; a search finds the others. */
const SHOWN = 200;

function searchable(chain: Chain): string {
  const {vnfs = [], path = [], zones = []} = chain.embedding ?? {};
  return [chain.id, chain.tenant, chain.state, chain.reason, chain.from, chain.to, chain.functions.map(stageText),
    policy(chain), vnfs, path, zones].flat().join(" ").toLowerCase();
}

function row(chain: Chain, violated: boolean): HTMLElement {
  const latencyMs = chain.embedding?.latencyMs;
  const cell = (text: string, kind?: string) => el("td", {class: kind, title: text}, text);
  return el("tr", {"data-id": chain.id},
    el("th", {scope: "row"}, el("button", {class: "link", tabindex: -1, title: chain.id}, chain.id)),
    el("td", {}, state(chain.state), chain.reason && el("span", {class: "reason"}, ` ${chain.reason}`),
      violated && el("strong", {class: "reason bad"}, " VIOLATION")),
    cell(chain.tenant), cell(`${chain.from} → ${chain.to}`),
    cell(chain.functions.map(stageText).join(" → ")), cell(policy(chain).join("; ")), cell(rate(chain.mbps), "number"),
    cell(latencyMs === undefined ? "" : millis(latencyMs), "number"));
}

export class ChainTable {
  private readonly rows = byId<HTMLTableSectionElement>("rows");
  private readonly search = byId<HTMLInputElement>("search");
  private chains: Chain[] = [];
  private violated = new Set<string>();
  private selected?: string;

  constructor(select: (id: string) => void) {
    const rowOf = (event: Event) => (event.target as Element).closest("tr");
    const choose = (target?: Element | null) => {
      if (target instanceof HTMLElement && target.dataset.id !== undefined) {
        target.querySelector("button")?.focus();
        select(target.dataset.id);
      }
    };
    this.search.addEventListener("input", () => this.draw());
    this.search.addEventListener("keydown", event => {
      if (event.key === "ArrowDown" || event.key === "Enter") {
        event.preventDefault();
        choose(this.rows.firstElementChild);
      }
    });
    this.rows.addEventListener("click", event => choose(rowOf(event)));
    this.rows.addEventListener("keydown", event => {
      const targets: Record<string, Element | null | undefined> = {
        ArrowDown: rowOf(event)?.nextElementSibling, ArrowUp: rowOf(event)?.previousElementSibling,
        Home: this.rows.firstElementChild, End: this.rows.lastElementChild,
      };
      if (event.key in targets) {
        event.preventDefault();
        choose(targets[event.key]);
      }
    });
  }

  update(chains: Chain[]): void {
    this.chains = chains;
    this.draw();
  }

  audited({chains}: Audit): void {
    this.violated = new Set(chains.filter(chain => chain.verdict === "VIOLATION").map(chain => chain.id));
    this.draw();
  }

  /** The selected row, or else the first, is the table's one tab stop. */
  select(id?: string): void {
    this.selected = id;
    const rows = [...this.rows.rows];
    const selected = rows.find(each => each.dataset.id === id);
    for (const each of rows) {
      each.ariaCurrent = each === selected ? "true" : null;
      each.querySelector("button")?.setAttribute("tabindex", each === (selected ?? rows[0]) ? "0" : "-1");
    }
  }

  private draw(): void {
    const words = this.search.value.toLowerCase().split(/\s+/).filter(word => word);
    const found = this.chains.filter(chain => {
      const text = words.length > 0 ? searchable(chain) : "";
      return words.every(word => text.includes(word));
    });
    fill(this.rows, found.slice(0, SHOWN).map(chain => row(chain, this.violated.has(chain.id))));
    this.select(this.selected);
    fill(byId("count"), words.length > 0 ? `${found.length} of ${this.chains.length}` : number(found.length));
    fill(byId("table-note"), this.chains.length === 0 ? "No chains yet. Request one, and its path appears on the map."
      : found.length === 0 ? "No chain matches this search."
        : found.length > SHOWN && `${count(found.length - SHOWN, "more chain")}; search to find them.`);
  }
}
