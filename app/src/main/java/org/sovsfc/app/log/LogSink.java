package org.sovsfc.app.log;

import java.util.List;
import java.util.Optional;

/** Where the deciding node's lines go once the store has them. No method waits for a write. */
public interface LogSink {
    /** Begins a term with the log of this name, and returns the last line that it has of that. */
    Optional<String> open(String log);

    /** It ignores lines that it has already. */
    void keep(List<String> lines);

    /** Whether these lines would outlast a crash, and as far as there are other nodes the loss of this one. */
    boolean isSafe(long first, long last);

    /** Why it cannot write. */
    Optional<String> fault();
}
