package org.sovsfc.app.openflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFMeterStatsReply;
import org.projectfloodlight.openflow.protocol.OFStatsReplyFlags;

/**
 * What one switch last said of its meters. ONOS logs a warning for each listing of their rates, and writes each meter
 * to its store for each listing of their counters. So the rates are asked for seldom, and the counters overheard.
 */
final class MeterMemory {
    private static final long FRESH_MS = 30_000;

    private List<OFMessage> rates = List.of();
    private List<OFMessage> counters = List.of();
    private List<OFMessage> moreCounters = new ArrayList<>();
    private Set<Integer> named = Set.of();
    private long listedMs;
    private boolean changed;
    /** Whether the switch is known to have a meter. */
    private boolean any;

    /** Whether to ask for the rates, given the meters that rules name. A switch without any is never asked. */
    synchronized boolean isDue(Set<Integer> namedNow, boolean routine, long nowMs) {
        boolean due = changed || !namedNow.equals(named)
                || (any || !namedNow.isEmpty()) && (!routine || nowMs - listedMs >= FRESH_MS);
        named = namedNow;
        return due;
    }

    /** Call it before asking for the rates, so that a change meanwhile is not forgotten. */
    synchronized void asking() {
        changed = false;
    }

    /** A meter is being changed, or the rates were not listed after all. */
    synchronized void doubt() {
        changed = true;
    }

    synchronized void listed(List<OFMessage> parts, boolean hasMeters, long nowMs) {
        rates = parts;
        any = hasMeters;
        listedMs = nowMs;
    }

    synchronized void overheard(OFMeterStatsReply part) {
        moreCounters.add(part);
        changed |= !any && !part.getEntries().isEmpty();
        if (!part.getFlags().contains(OFStatsReplyFlags.REPLY_MORE)) {
            counters = moreCounters;
            moreCounters = new ArrayList<>();
        }
    }

    synchronized List<OFMessage> after(List<OFMessage> parts) {
        return !any ? parts : Stream.of(parts, rates, counters).flatMap(List::stream).collect(Collectors.toList());
    }
}
