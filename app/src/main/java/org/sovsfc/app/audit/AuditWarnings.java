package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.store.Gap;

/** What a series of audits has to tell of leftovers and gaps: in the log once, and as warnings while it matters. */
public final class AuditWarnings {
    /** How long a gap that has ended remains a warning. The audit's reports keep it. */
    private static final long RECENT_MS = 3_600_000;
    private static final int MAX_NAMES = 5;

    private final Consumer<String> log;
    private Set<DeviceId> littered = Set.of();
    private Set<Gap> begun = Set.of();
    private volatile List<String> warnings = List.of();

    public AuditWarnings(Consumer<String> log) {
        this.log = log;
    }

    /** Takes the latest audit of all chains. One thread at a time may call it. */
    public void update(Audit audit, long nowMs) {
        List<String> current = new ArrayList<>();
        Map<String, List<Leftover>> bySwitch = audit.leftovers().stream()
                .collect(Collectors.groupingBy(Leftover::switchName, TreeMap::new, Collectors.toList()));
        bySwitch.forEach((name, rules) -> {
            String text = "switch " + name + " still has " + rules.size() + (rules.size() == 1 ? " rule" : " rules")
                    + " of this app that no chain or VNF wants. See: chains-audit";
            current.add(text);
            if (!littered.contains(rules.get(0).device())) {
                log.accept(text);
            }
        });
        littered = audit.leftovers().stream().map(Leftover::device).collect(Collectors.toSet());
        Set<Gap> beginnings = new HashSet<>();
        audit.gaps().forEach((gap, chains) -> {
            String text = named(chains) + ": " + gap;
            if (gap.untilMs().map(untilMs -> nowMs - untilMs < RECENT_MS).orElse(true)) {
                current.add(text);
            }
            Gap beginning = Gap.of(gap.at(), gap.afterMs(), Optional.empty());
            if (beginnings.add(beginning) && !begun.contains(beginning)) {
                log.accept(text);
            }
        });
        begun = beginnings;
        warnings = List.copyOf(current);
    }

    private static String named(List<String> chains) {
        return (chains.size() == 1 ? "chain " : "chains ")
                + String.join(", ", chains.subList(0, Math.min(MAX_NAMES, chains.size())))
                + (chains.size() > MAX_NAMES ? " and " + (chains.size() - MAX_NAMES) + " more" : "");
    }

    public List<String> warnings() {
        return warnings;
    }
}
