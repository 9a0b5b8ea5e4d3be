package org.sovsfc.app.switches;

import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.onosproject.net.flow.FlowEntry;

/** The rules that a switch listed, of all its tables. Translating them takes time, so do it off ONOS's threads. */
public interface ListedRules {
    /** The entries with such a cookie, which is also their id. */
    List<FlowEntry> entries(LongPredicate cookie);

    default List<FlowEntry> entries() {
        return entries(cookie -> true);
    }

    /** The cookies of all entries, which need no translating. */
    default LongStream cookies() {
        return entries().stream().mapToLong(entry -> entry.id().value());
    }

    /** Those of table 0, in a form that is cheap to keep and to compare with an earlier listing. */
    PackedRules packed();

    /** The switch's groups, as it listed them right after the rules. */
    default List<ListedGroup> groups() {
        return List.of();
    }

    default List<ListedMeter> meters() {
        return List.of();
    }

    byte[] toBytes();
}
