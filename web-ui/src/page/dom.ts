/** Builds elements from text and other elements, never from markup. */
export type Child = Node | string | false | undefined | Child[];
export type Attributes = Record<string, string | number | boolean | undefined>;

function flatten(child: Child): (Node | string)[] {
  return Array.isArray(child) ? child.flatMap(flatten) : child ? [child] : [];
}

export function el<K extends keyof HTMLElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  element.append(...flatten(children));
  return element;
}

export function byId<E extends Element = HTMLElement>(id: string): E {
  return document.querySelector(`#${id}`) as E;
}

export function button(label: Child, action: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = el("button", {type: "button", ...attributes}, label);
  element.addEventListener("click", action);
  return element;
}

/** Replaces an element's content unless it is the same, and keeps the keyboard's place: a refresh must not disturb. */
export function fill(parent: Element, ...children: Child[]): void {
  const next = el("div", {}, ...children);
  const old = parent.childNodes;
  if (old.length === next.childNodes.length && [...next.childNodes].every((node, i) => node.isEqualNode(old.item(i)))) {
    return;
  }
  const focused = parent.contains(document.activeElement) && document.activeElement;
  parent.replaceChildren(...next.childNodes);
  if (focused && !focused.isConnected) {
    const twin = [...parent.querySelectorAll<HTMLElement>("button, a")]
      .find(control => control.textContent === focused.textContent);
    (twin ?? parent.closest<HTMLElement>("[tabindex]"))?.focus({preventScroll: true});
  }
}

/** Gives an element these children, and leaves alone those that it has in the right order already. */
export function arrange(parent: Element, children: Element[]): void {
  [...parent.children].filter(child => !children.includes(child)).forEach(child => child.remove());
  children.forEach((child, i) => parent.children[i] === child || parent.insertBefore(child, parent.children.item(i)));
}

export function failure(error: unknown): HTMLElement {
  return el("p", {class: "notice bad", role: "alert"}, error instanceof Error ? error.message : String(error));
}

/** A part of the page that shows the outcome of its latest request, and drops those of earlier ones. */
export class Slot {
  readonly element = el("div", {class: "slot"});
  private turn = 0;

  /** Without a `waiting` text, the old content stays until the new is there. */
  load<T>(request: Promise<T>, render: (value: T) => Child, waiting?: string): void {
    const turn = ++this.turn;
    if (waiting) {
      fill(this.element, el("p", {class: "waiting"}, waiting));
    }
    const latest = () => turn === this.turn;
    request.then(value => latest() && this.show(render(value)))
      .catch((error: unknown) => latest() && this.show(failure(error)));
  }

  show(...children: Child[]): void {
    this.turn++;
    fill(this.element, ...children);
  }
}
