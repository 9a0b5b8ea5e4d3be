package org.sovsfc.app.switches;

import java.util.OptionalInt;

/**
 * How often ONOS is to list the rules of all switches. It lists them all at once, and at its default of every 5 s a
 * large load takes all its time and heap. The app's own readings, which are paced, keep its statistics going instead.
 */
public final class FlowPolls {
    public static final String COMPONENT = "org.onosproject.provider.of.flow.impl.OpenFlowRuleProvider";
    public static final String PROPERTY = "flowPollFrequency";
    public static final int DEFAULT_S = 5;
    /** No round number, so that the app can tell its own choice from an operator's. */
    public static final int SLOW_S = 301;

    private FlowPolls() {
    }

    /** The interval to change to, if any. One that an operator has chosen stands. */
    public static OptionalInt change(int intervalS, long rules) {
        if (intervalS == DEFAULT_S && areTooMuch(DEFAULT_S, rules)) {
            return OptionalInt.of(SLOW_S);
        }
        return intervalS == SLOW_S && !areTooMuch(DEFAULT_S, 2 * rules) ? OptionalInt.of(DEFAULT_S)
                : OptionalInt.empty();
    }

    /** At an interval of 0 ONOS polls a switch only as it connects. */
    public static boolean areTooMuch(int intervalS, long rules) {
        return intervalS > 0 && intervalS < SLOW_S && rules > (long) intervalS * Reading.RULES_PER_SECOND;
    }
}
