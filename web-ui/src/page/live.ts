/** While the page is in view, keeps asking the controller for its summary, and for more when that shows a change. */
import {api, type Chain, type Session, type Summary} from "./api";
import {ChainCopy} from "./copy";
import {Snapshot} from "./snapshot";

const POLL_MS = 1000;
/** A busy controller is asked less often: the page rests this many times as long as a round took. */
const REST_FACTOR = 4;
const LONGEST_REST_MS = 5000;

export class Live {
  session: Session = {user: "", admin: false};
  private readonly copy = new ChainCopy();
  private snapshot?: Snapshot;
  private shown?: {revision: string; text: string; chains: Chain[]};
  private rounds = Promise.resolve();
  private timer?: number;

  constructor(
    private readonly changed: (now: Snapshot, earlier?: Snapshot) => void,
    private readonly polled: (answer: Summary | Error) => void,
    private readonly reading: (summary: Summary, read: number) => void,
  ) {
    document.addEventListener("visibilitychange", () => void this.refresh());
  }

  /** Asks now, or as soon as the round that is under way has ended. */
  refresh(): Promise<void> {
    return this.rounds = this.rounds.then(() => this.round()).catch(reportError);
  }

  private async round(): Promise<void> {
    clearTimeout(this.timer);
    const started = performance.now();
    const earlier = this.snapshot;
    const answer = await this.read().catch((error: unknown) => error as Error);
    if (!document.hidden) {
      const restMs = Math.min(LONGEST_REST_MS, POLL_MS + REST_FACTOR * (performance.now() - started));
      this.timer = setTimeout(() => void this.refresh(), restMs);
    }
    if (this.snapshot && this.snapshot !== earlier) {
      this.changed(this.snapshot, earlier);
    }
    this.polled(answer);
  }

  /** The summary comes first, so that a change while the rest is read shows in the next one. */
  private async read(): Promise<Summary> {
    const summary = await api.summary();
    if (summary.revision !== this.shown?.revision) {
      const chains = await this.copy.catchUp(read => this.reading(summary, read));
      const [network, vnfs, session] = await Promise.all([api.network(), api.vnfs(), !this.snapshot && api.session()]);
      this.session = session || this.session;
      const text = JSON.stringify([network, vnfs]);
      if (text !== this.shown?.text || chains !== this.shown.chains) {
        const warnings = [...new Set([...network.warnings, ...vnfs.warnings])];
        this.snapshot = new Snapshot({...network, warnings}, vnfs.vnfs, chains, this.snapshot);
      }
      this.shown = {revision: summary.revision, text, chains};
    }
    return summary;
  }
}
