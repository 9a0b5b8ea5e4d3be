/** Decides when the page audits again: soon after a change, and otherwise now and then. */
import {api, type Audit} from "./api";

const CHANGED_MS = 1000;
/** The switches take some seconds to report new rules, and until then the verdict is unknown. */
const UNSETTLED_MS = 3000;
const SETTLED_MS = 15_000;
/** On top of those, the page rests this many times as long as an audit takes. */
const REST_FACTOR = 10;

export class Auditor {
  latest?: Promise<Audit>;
  private rested = 0;
  private pauseMs = 0;
  private tookMs = 0;

  constructor(private readonly started: (report: Promise<Audit>) => void) {}

  run(): Promise<Audit> {
    const start = performance.now();
    const report = this.latest = api.audit();
    [this.rested, this.pauseMs] = [Infinity, SETTLED_MS];
    void report.then(({summary}) => !!summary.UNKNOWN, () => true).then(unsettled => {
      // The quicker of the last two counts: one may have been slow only because the page was busy drawing.
      const tookMs = performance.now() - start;
      this.rested = performance.now() + REST_FACTOR * Math.min(tookMs, this.tookMs);
      this.tookMs = tookMs;
      this.pauseMs = Math.min(this.pauseMs, unsettled ? UNSETTLED_MS : SETTLED_MS);
    });
    this.started(report);
    return report;
  }

  changed(): void {
    this.pauseMs = Math.min(this.pauseMs, CHANGED_MS);
  }

  runIfDue(): void {
    if (performance.now() >= this.rested + this.pauseMs) {
      void this.run();
    }
  }
}
