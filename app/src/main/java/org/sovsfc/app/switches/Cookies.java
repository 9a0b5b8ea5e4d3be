package org.sovsfc.app.switches;

/** A rule's cookie, which ONOS calls its id. The upper 16 bits are the id of the app that wrote it. */
public final class Cookies {
    /** The bits below the app's id. */
    public static final long RULE_MASK = 0xffff_ffff_ffffL;

    private static final int RULE_BITS = Long.bitCount(RULE_MASK);
    /** Those bits in a range guard: "sfctag" in ASCII. ONOS's own cookies have zeros in the upper 16 of them. */
    private static final long RANGE_GUARD = 0x7366_6374_6167L;

    /** And in the trap for a trace's probe: "sfctrc". */
    private static final long TRAP = 0x7366_6374_7263L;

    private Cookies() {
    }

    public static short app(long cookie) {
        return (short) (cookie >>> RULE_BITS);
    }

    /** All guards share it: ONOS takes them for one rule, and would "repair" that rule if its cookie varied. */
    public static long ofRangeGuard(short app) {
        return (long) app << RULE_BITS | RANGE_GUARD;
    }

    /** Also of a guard from a time when ONOS had given the app another id. */
    public static boolean isRangeGuard(long cookie) {
        return (cookie & RULE_MASK) == RANGE_GUARD;
    }

    public static long ofTrap(short app) {
        return (long) app << RULE_BITS | TRAP;
    }

    public static boolean isTrap(long cookie) {
        return (cookie & RULE_MASK) == TRAP;
    }
}
