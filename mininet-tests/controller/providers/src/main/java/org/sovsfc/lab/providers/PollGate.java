package org.sovsfc.lab.providers;

import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Decides whether a poll of one switch's flow table that is due is also sent. A burst of rule changes pauses the polls
 * until the switch is calmer than usual again; so, for a while, does a poll that is still unanswered.
 */
final class PollGate {
    /** A burst is twice the usual rate, within these bounds. */
    private static final int LEAST_BURST_PER_S = 50;
    private static final int MOST_BURST_PER_S = 500;
    private static final int BURST_S = 2;
    private static final int CALM_S = 15;
    private static final int USUAL_S = 60;
    private static final int MOST_SKIPS = 5;
    private static final long MS_PER_S = 1000;

    private final NavigableMap<Long, Integer> changesBySecond = new TreeMap<>();
    private boolean paused;
    private int skipsLeft;

    synchronized void changed(int rules, long nowMs) {
        changesBySecond.merge(nowMs / MS_PER_S, rules, Integer::sum);
        changesBySecond.headMap(nowMs / MS_PER_S - USUAL_S).clear();
        paused |= isBurst(nowMs);
    }

    synchronized void answered() {
        skipsLeft = 0;
    }

    synchronized boolean admit(long nowMs) {
        paused &= isBurst(nowMs) || rate(CALM_S, nowMs) > rate(USUAL_S, nowMs);
        if (paused || skipsLeft-- > 0) {
            return false;
        }
        skipsLeft = MOST_SKIPS;
        return true;
    }

    private boolean isBurst(long nowMs) {
        return rate(BURST_S, nowMs) > Math.max(LEAST_BURST_PER_S, Math.min(MOST_BURST_PER_S, 2 * rate(USUAL_S, nowMs)));
    }

    private double rate(int seconds, long nowMs) {
        return changesBySecond.tailMap(nowMs / MS_PER_S - seconds, false).values().stream()
                .mapToDouble(Integer::doubleValue).sum() / seconds;
    }
}
