package org.sovsfc.app.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.app.simulation.Square.chain;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sovsfc.app.simulation.Square;
import org.sovsfc.app.store.StateSnapshot;

class LoadTrackerTest {
    private final Square square = new Square();
    private final LoadTracker tracker = new LoadTracker();

    private BookedLoad load() {
        StateSnapshot snapshot = square.rig.decider().snapshot();
        BookedLoad load = tracker.at(snapshot);
        assertThat(load).isEqualTo(new LoadTracker().at(snapshot)).isSameAs(tracker.at(snapshot));
        return load;
    }

    @Test
    void followingTheChangesGivesWhatCountingAnewDoes() {
        load();
        square.add(chain("one", 10, "1"));
        assertThat(load().portMbps()).containsEntry("fw-zurich", 10.0);
        square.add(chain("two", 20, "2").avoid(Set.of("ch")));
        square.add(chain("a", 5, "3"));
        assertThat(load().portMbps()).containsEntry("fw-zurich", 15.0).containsEntry("fw-berlin", 20.0);
        square.rig.await(square.rig.decider().remove(List.of("one"), false));
        assertThat(load().portMbps()).containsEntry("fw-zurich", 5.0);
        square.rig.await(square.rig.decider().drain("fw-zurich", true));
        assertThat(load().portMbps()).containsEntry("fw-berlin", 25.0);
    }
}
