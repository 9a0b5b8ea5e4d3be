/** Keeps asking the controller for its state while the page is in view. */
import {api} from "./api";
import {Snapshot} from "./snapshot";

const POLL_MS = 1000;
/** A large network is asked less often: the page rests this many times as long as a round took. */
const REST_FACTOR = 4;
const LONGEST_REST_MS = 10_000;

export class Live {
  admin = false;
  private snapshot?: Snapshot;
  private text = "";
  private round = 0;
  private timer?: number;

  constructor(
    private readonly changed: (now: Snapshot, earlier?: Snapshot) => void,
    private readonly polled: (error?: Error) => void,
  ) {
    document.addEventListener("visibilitychange", () => void this.refresh());
  }

  /** Asks now. Whatever a round that is still under way brings is older, and is dropped. */
  async refresh(): Promise<void> {
    clearTimeout(this.timer);
    const round = ++this.round;
    const started = performance.now();
    const login = this.snapshot ? undefined : api.session();
    const state = await Promise.all([api.network(), api.vnfs(), api.chains(), login])
      .catch((error: unknown) => error as Error);
    if (round !== this.round) {
      return;
    }
    if (!document.hidden) {
      const restMs = Math.min(LONGEST_REST_MS, POLL_MS + REST_FACTOR * (performance.now() - started));
      this.timer = setTimeout(() => void this.refresh(), restMs);
    }
    if (state instanceof Error) {
      return this.polled(state);
    }
    const [network, vnfs, {chains}, session] = state;
    this.admin = session?.admin ?? this.admin;
    const text = JSON.stringify([network, vnfs, chains]);
    if (text !== this.text) {
      const earlier = this.snapshot;
      const warnings = [...new Set([...network.warnings, ...vnfs.warnings])];
      this.text = text;
      this.snapshot = new Snapshot({...network, warnings}, vnfs.vnfs, chains, earlier);
      this.changed(this.snapshot, earlier);
    }
    this.polled();
  }
}
