package org.sovsfc.app.openflow;

import java.util.ArrayDeque;
import java.util.Deque;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.switches.Reading;

/**
 * Spreads this node's routine readings of tables over time. A listed rule costs ONOS some 30 microseconds and 2 KB, and
 * large tables that are listed together outlive the young heap. In a small network nothing waits.
 */
final class ReadPacer {
    /** The time that went unused, and may be made up for at once. */
    private static final long MOST_SAVED_MS = 5000;

    private final Loop loop;
    private final Deque<Turn> turns = new ArrayDeque<>();
    /** When the readings so far are paid for. */
    private long paidToMs;

    ReadPacer(Loop loop) {
        this.loop = loop;
    }

    /** Runs the reading of so many rules in its turn, which may be now. For any thread. */
    synchronized void inTurn(long rules, Runnable reading) {
        turns.add(new Turn(rules, loop.nowMs() + Reading.LONGEST_WAIT_MS, reading));
        if (turns.size() == 1) {
            runDue();
        }
    }

    private synchronized void runDue() {
        long nowMs = loop.nowMs();
        while (!turns.isEmpty() && dueMs() <= nowMs) {
            Turn turn = turns.remove();
            paidToMs = Math.min(nowMs, Math.max(paidToMs, nowMs - MOST_SAVED_MS))
                    + turn.rules * 1000 / Reading.RULES_PER_SECOND;
            turn.reading.run();
        }
        if (!turns.isEmpty()) {
            loop.after(dueMs() - nowMs, this::runDue);
        }
    }

    private long dueMs() {
        return Math.min(paidToMs, turns.element().latestMs);
    }

    private static final class Turn {
        private final long rules;
        private final long latestMs;
        private final Runnable reading;

        Turn(long rules, long latestMs, Runnable reading) {
            this.rules = rules;
            this.latestMs = latestMs;
            this.reading = reading;
        }
    }
}
