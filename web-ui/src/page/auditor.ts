/** Decides when the page audits by itself: only with few chains, after a change, and until the verdicts settle. */
import {api, type Audit, type Summary} from "./api";

const CHANGED_MS = 1000;
/** The switches take some seconds to report new rules, and until then the verdict is unknown. Each retry doubles it. */
const UNSETTLED_MS = 3000;
/** On top of those, the page rests this many times as long as an audit takes. */
const REST_FACTOR = 10;

const tally = (verdicts: Audit["summary"]) => Object.entries(verdicts).filter(([, n]) => n > 0).sort().join();

export class Auditor {
  latest?: Promise<Audit>;
  /** The verdicts of the latest audit, unless it failed or left some unknown. */
  private settled?: string;
  private seen = "";
  private outdated = false;
  private retries = 0;
  private rested = 0;
  private tookMs = 0;

  /** It is told of each audit as it starts, and with nothing when the latest is dropped. */
  constructor(private readonly started: (report?: Promise<Audit>) => void) {}

  run(): Promise<Audit> {
    const start = performance.now();
    const report = this.latest = api.audit();
    [this.rested, this.outdated] = [Infinity, false];
    void report.then(({summary}) => summary.UNKNOWN ? undefined : tally(summary), () => undefined).then(settled => {
      // The quicker of the last two counts: one may have been slow only because the page was busy drawing.
      const tookMs = performance.now() - start;
      this.rested = performance.now() + REST_FACTOR * Math.min(tookMs, this.tookMs);
      [this.tookMs, this.settled] = [tookMs, settled];
    });
    this.started(report);
    return report;
  }

  /** While nothing changes, the controller's background audit keeps watch, and a change of its verdicts is a change. */
  follow({revision, verdicts}: Summary, small: boolean): void {
    const background = tally(verdicts);
    if (this.seen !== revision + background) {
      [this.seen, this.outdated, this.retries] = [revision + background, true, 0];
    }
    const pauseMs = this.outdated ? CHANGED_MS
      : this.settled === background ? Infinity : UNSETTLED_MS * 2 ** this.retries;
    if (small && (!this.latest || performance.now() >= this.rested + pauseMs)) {
      this.retries += this.outdated ? 0 : 1;
      void this.run();
    } else if (!small && this.outdated && this.latest) {
      this.latest = undefined;
      this.started();
    }
  }
}
