/** The searchable table of chains. Only the rows in and near view are drawn. */
import type {Audit, Chain} from "./api";
import {arrange, byId, el, fill} from "./dom";
import {state} from "./panels/panel";
import {millis, number, policy, rate, stageText} from "./words";

const ROW_HEIGHT = 30;
const SPARE_ROWS = 6;

/** A chain that changes is another object. */
const searchTexts = new WeakMap<Chain, string>();

function searchable(chain: Chain): string {
  const {vnfs = [], path = [], zones = []} = chain.embedding ?? {};
  const text = searchTexts.get(chain) ?? [chain.id, chain.tenant, chain.state, chain.reason, chain.from, chain.to,
    ...chain.functions.map(stageText), ...policy(chain), ...vnfs, ...path, ...zones].join(" ").toLowerCase();
  searchTexts.set(chain, text);
  return text;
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
  private readonly scroll = byId("scroll");
  private readonly rows = byId<HTMLTableSectionElement>("rows");
  private readonly search = byId<HTMLInputElement>("search");
  private chains: Chain[] = [];
  private found: Chain[] = [];
  private drawn = new Map<Chain, HTMLElement>();
  private violated = new Set<string>();
  private selected?: string;

  constructor(private readonly open: (id: string) => void) {
    const indexOf = (event: Event) =>
      this.indexOf((event.target as Element).closest("tr")?.dataset.id ?? this.selected);
    this.search.addEventListener("input", () => {
      this.scroll.scrollTop = 0;
      this.update(this.chains);
    });
    this.search.addEventListener("keydown", event => {
      if (event.key === "ArrowDown" || event.key === "Enter") {
        event.preventDefault();
        this.choose(0);
      }
    });
    this.rows.addEventListener("click", event => this.choose(indexOf(event)));
    this.scroll.addEventListener("keydown", event => {
      const at = indexOf(event);
      const targets: Record<string, number> = {ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: this.found.length - 1};
      if (event.key in targets) {
        event.preventDefault();
        this.choose(targets[event.key] ?? at);
      }
    });
    this.rows.style.setProperty("--row", `${ROW_HEIGHT}px`);
    this.scroll.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.scroll);
  }

  update(chains: Chain[]): void {
    const words = this.search.value.toLowerCase().split(/\s+/).filter(word => word);
    const found = chains.filter(chain => words.every(word => searchable(chain).includes(word)));
    [this.chains, this.found] = [chains, found];
    this.draw();
    fill(byId("count"), number(found.length), words.length > 0 && ` of ${number(chains.length)}`);
    fill(byId("table-note"), chains.length === 0 ? "No chains yet. Request one, and its path appears on the map."
      : found.length === 0 && "No chain matches this search.");
  }

  audited(chains: Audit["chains"]): void {
    const before = this.violated;
    this.violated = new Set(chains.filter(chain => chain.verdict === "VIOLATION").map(chain => chain.id));
    this.drawn = new Map([...this.drawn].filter(([{id}]) => before.has(id) === this.violated.has(id)));
    this.draw();
  }

  /** Also scrolls to the chain, if it is out of view. */
  select(id?: string): void {
    this.selected = id;
    const index = this.indexOf(id);
    if (index >= 0) {
      const {scrollTop, clientHeight} = this.scroll;
      // The heading stays in view, and takes the room of one row.
      const least = (index + 2) * ROW_HEIGHT - clientHeight;
      this.scroll.scrollTop = Math.min(index * ROW_HEIGHT, Math.max(scrollTop, least));
    }
    this.draw();
  }

  private indexOf(id?: string): number {
    return this.found.findIndex(chain => chain.id === id);
  }

  private choose(index: number): void {
    const chain = this.found[index];
    if (chain) {
      this.open(chain.id);
      this.focus();
    }
  }

  /** The keys work on while the selected row is out of view. */
  private focus(): void {
    (this.rows.querySelector<HTMLElement>("[aria-current] button") ?? this.scroll).focus({preventScroll: true});
  }

  /** The selected row, or else the first in view, is the table's one tab stop. */
  private draw(): void {
    const {found, rows} = this;
    const fitting = Math.ceil(this.scroll.clientHeight / ROW_HEIGHT);
    const top = Math.floor(this.scroll.scrollTop / ROW_HEIGHT);
    const first = Math.max(0, Math.min(top, found.length - fitting) - SPARE_ROWS);
    const near = found.slice(first, first + fitting + 2 * SPARE_ROWS);
    const stop = near.find(chain => chain.id === this.selected) ?? found[top] ?? near[0];
    byId("above").style.height = `${first * ROW_HEIGHT}px`;
    byId("below").style.height = `${(found.length - first - near.length) * ROW_HEIGHT}px`;
    rows.parentElement?.setAttribute("aria-rowcount", String(found.length + 1));
    const hadFocus = rows.contains(document.activeElement);
    this.drawn = new Map(near.map(chain => [chain, this.drawn.get(chain) ?? row(chain, this.violated.has(chain.id))]));
    arrange(rows, [...this.drawn.values()]);
    [...this.drawn].forEach(([chain, element], i) => {
      element.ariaRowIndex = String(first + i + 2);
      element.ariaCurrent = chain.id === this.selected ? "true" : null;
      element.querySelector("button")?.setAttribute("tabindex", chain === stop ? "0" : "-1");
    });
    if (hadFocus && !rows.contains(document.activeElement)) {
      this.focus();
    }
  }
}
