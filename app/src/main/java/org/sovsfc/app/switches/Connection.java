package org.sovsfc.app.switches;

import java.util.Collection;
import java.util.concurrent.CompletableFuture;
import org.onosproject.net.DeviceId;

/** One connection to one switch. A switch that connects again has another. No method blocks. */
public interface Connection {
    DeviceId device();

    boolean isMaster();

    /** Sends the request before it returns. The result always comes, without a table if the switch stays silent. */
    CompletableFuture<Reading> read();

    /** The same for a caller that can wait up to a minute: large tables are read in turns. */
    default CompletableFuture<Reading> readRoutinely() {
        return read();
    }

    /** Adds before it removes. Only a later reading tells what came of it. */
    void write(Collection<RangeGuard> added, Collection<RangeGuard> removed);

    /** Completes with whether the switch took all of it, and fails if the switch stays silent. */
    CompletableFuture<Boolean> carryOut(SwitchOrder order);
}
