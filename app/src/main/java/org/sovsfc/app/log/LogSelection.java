package org.sovsfc.app.log;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.sovsfc.api.LogEntry;
import org.sovsfc.api.LogQuery;
import org.sovsfc.app.tenancy.OwnNames;

/** Whose entries a question is about, and in which form it gets them. */
final class LogSelection {
    private final Optional<OwnNames> login;
    private final Optional<Long> tenant;
    private final List<String> chains;
    private final Set<Long> chainHashes;

    /** @param asTenant whether the query's tenant is the one who reads the answer */
    LogSelection(LogQuery query, boolean asTenant) {
        login = query.tenant().filter(any -> asTenant).map(OwnNames::new);
        tenant = query.tenant().map(IndexRow::hash);
        chains = query.chain().map(name -> login.map(names -> names.candidates(name)).orElse(List.of(name)))
                .orElse(List.of());
        chainHashes = chains.stream().map(IndexRow::hash).collect(Collectors.toSet());
    }

    /** A tenant also reads what concerns all, unless it asks about one chain. */
    boolean takes(IndexRow row, Supplier<String> line) {
        if (tenant.isPresent() && row.tenant != tenant.get()) {
            return login.isPresent() && chains.isEmpty() && row.isShared();
        }
        return chains.isEmpty() || chainHashes.contains(row.chain)
                || row.chain == IndexRow.SEVERAL && lists(line.get());
    }

    private boolean lists(String line) {
        return chains.stream().map(JsonPrimitive::new).anyMatch(name -> line.contains(name.toString())
                && LogLines.parse(line).getAsJsonArray("chains").contains(name));
    }

    JsonObject json(String line) {
        return login.map(names -> LogLines.forTenant(line, names)).orElseGet(() -> LogLines.parse(line));
    }

    LogEntry entry(String line) {
        return LogLines.entry(json(line));
    }
}
