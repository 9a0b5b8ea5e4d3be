package org.sovsfc.app.log;

import java.util.List;

/** The messages that keep the nodes' copies of a log alike. */
public interface LogCopies {
    /** The node has these lines on its disk. Each says so every second. */
    void holds(String from, String log, List<SeqRange> ranges, boolean deciding);

    void wantedFrom(String from, String log, long first);

    /** Consecutive lines: new ones, or those that were asked for. */
    void lines(String log, List<String> lines);
}
