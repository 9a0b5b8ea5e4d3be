package org.sovsfc.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sovsfc.api.Verdict;
import org.sovsfc.app.audit.Audit;
import org.sovsfc.app.store.StoredChain;

/**
 * Where traffic does get out, as from a switch that has lost or ignored its rules, holds the app to saying so: the
 * audit at once, and the chain's state within one statistics poll.
 */
final class VerdictCheck {
    private static final long INTERVAL_MS = 1000;

    private final Rig rig;
    private final Referee referee;
    private final Map<Probe, Long> hiddenSinceMs = new HashMap<>();

    VerdictCheck(Rig rig, Referee referee) {
        this.rig = rig;
        this.referee = referee;
        rig.outside.every(() -> INTERVAL_MS, this::check);
    }

    private void check() {
        Set<String> audited = new HashSet<>();
        for (Probe probe : referee.probes) {
            // Any other has been judged already.
            boolean suspect = probe.flight != null && rig.informed() && probe.owed.located()
                    && (!probe.owed.settled() || probe.flight.metDamage || probe.flight.errors.stream()
                            .anyMatch(error -> error.metDamage));
            Optional<String> leak = suspect ? probe.leak() : Optional.empty();
            leak.filter(any -> audited.add(probe.owed.owner().orElseThrow().id()))
                    .ifPresent(how -> checkAudit(probe, how));
            if (leak.isEmpty() || !probe.owed.confirmed() || probe.flight.isBeyondControl()) {
                hiddenSinceMs.remove(probe);
            } else {
                long sinceMs = Math.max(hiddenSinceMs.computeIfAbsent(probe, key -> rig.clock.nowMs()), rig.slowToMs);
                assertThat(rig.clock.nowMs() - sinceMs).as("truthful state: for how long its chain has been confirmed "
                        + "although %s", leak.get()).isLessThan(FakeSwitch.POLL_MS);
            }
        }
    }

    /** Takes every rule for one packet off one switch on its way, audits, and puts them back. */
    void sabotage() {
        List<Probe> claimed = referee.probes.stream().filter(probe -> probe.flight != null && probe.owed.settled())
                .collect(Collectors.toList());
        if (claimed.isEmpty()) {
            return;
        }
        Probe probe = claimed.get(rig.random.nextInt(claimed.size()));
        Flight sound = probe.flight;
        List<Flight.Lookup> lookups = new ArrayList<>(sound.lookups);
        sound.errors.forEach(error -> lookups.add(error.lookups.get(0)));
        Flight.Lookup at = lookups.get(rig.random.nextBoolean() ? 0 : rig.random.nextInt(lookups.size()));
        List<Installed> taken = at.device.table.entries().stream().filter(entry -> entry.matches(at.port, at.headers))
                .collect(Collectors.toList());
        taken.forEach(entry -> at.device.table.remove(entry.rule));
        probe.flight = probe.launch().finish();
        probe.flight.errors.forEach(Flight::finish);
        probe.leak().ifPresent(how -> checkAudit(probe, how + "\n  without " + taken));
        taken.forEach(at.device.table::put);
        probe.flight = sound;
    }

    /** Each chain is a tenant of its own. */
    private void checkAudit(Probe probe, String leak) {
        StoredChain chain = probe.owed.owner().orElseThrow();
        referee.count("leaks audited");
        Audit audit = rig.audit(Optional.of(chain.request().tenant()));
        assertThat(audit.verdictCounts()).as("truthful state: the audit of %s although %s", chain.id(), leak)
                .containsEntry(Verdict.COMPLIANT, 0).containsEntry(Verdict.BLOCKED, 0).containsValue(1);
    }
}
