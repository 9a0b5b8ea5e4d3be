package org.sovsfc.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;

/** Cuts links without telling the controller, as if it were frozen, and sees what the switches do by themselves. */
final class UnreportedCuts {
    private final Rig rig;
    private final Referee referee;

    UnreportedCuts(Rig rig, Referee referee) {
        this.rig = rig;
        this.referee = referee;
    }

    static boolean isCovered(StoredChain chain) {
        return chain.placement().filter(at -> at.standby().isPresent() && !at.hasUncoveredLinks()).isPresent();
    }

    /** After one cut a covered chain delivers all that it did, through the same VNFs. After two it leaks nothing. */
    void cutEveryLinkAndPair() {
        List<Probe> probes = referee.probes.stream().filter(probe -> probe.flight != null && probe.owed.settled()
                && probe.owed.owner().flatMap(StoredChain::placement).flatMap(Placement::standby).isPresent())
                .collect(Collectors.toList());
        List<Part> links = rig.world.all(Part.Kind.LINK);
        for (int i = 0; i < links.size(); i++) {
            for (Part second : links.subList(i, links.size())) {
                Set<Part> cut = new HashSet<>(List.of(links.get(i), second));
                cut.forEach(link -> link.up = false);
                probes.forEach(probe -> send(probe, cut));
                cut.forEach(link -> link.up = true);
            }
        }
    }

    private void send(Probe probe, Set<Part> cut) {
        Flight sound = probe.flight;
        probe.flight = probe.launch().finish();
        probe.flight.errors.forEach(Flight::finish);
        assertThat(probe.leak()).as("never outside, without %s", cut).isEmpty();
        if (cut.size() == 1 && probe.guise == Probe.Guise.PLAIN && isCovered(probe.owed.owner().orElseThrow())
                && sound.fate == Flight.Fate.DELIVERED) {
            assertThat(probe.flight.fate).as("protection, without %s: %s", cut, probe.flight).isEqualTo(sound.fate);
            assertThat(probe.flight.vnfs()).as("protection, without %s", cut).isEqualTo(sound.vnfs());
            referee.count(probe.flight.passed.equals(sound.passed) ? "cuts beside a chain" : "detours taken");
        }
        probe.flight = sound;
    }
}
