package org.sovsfc.app.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.app.audit.Scene.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sovsfc.api.ReportFormat;
import org.sovsfc.app.store.Gap;

/** Leftovers and gaps, in the reports and in the background. */
class AuditWarningsTest {
    private static final Gap OPEN = Gap.of("Paris", 1000, Optional.empty());
    private static final Gap CLOSED = Gap.of("Paris", 1000, Optional.of(2000L));

    private final Scene scene = new Scene();
    private final List<String> log = new ArrayList<>();
    private final AuditWarnings notices = new AuditWarnings(log::add);
    private final List<Leftover> leftovers = List.of(Leftover.of(scene.world.id("Paris"), "Paris", 30_100,
            scene.from("Paris", "alice").build(), scene.to("Paris", "Paris-Zurich").build()));

    private void setGaps(Gap... gaps) {
        scene.edit("c", chain -> chain.gaps(List.of(gaps)));
    }

    @Test
    void leftoversAreInEveryFormatAlthoughThereIsNoChain() {
        for (ReportFormat format : ReportFormat.values()) {
            assertThat(scene.audit(0).report().render(format)).doesNotContain("still has");
            assertThat(scene.audit(0).withLeftovers(leftovers).report().render(format))
                    .contains("Paris still has a rule of priority 30100 that matches IN_PORT:11 and does OUTPUT:5");
        }
        assertThat(scene.audit(0).report().leftovers()).isEmpty();
    }

    @Test
    void aTenantIsNotShownLeftovers() {
        assertThat(scene.audit("acme").withLeftovers(leftovers).leftovers()).isEmpty();
    }

    @Test
    void leftoversAreLoggedOnceAndAreAWarningWhileTheyLast() {
        notices.update(scene.audit(0).withLeftovers(leftovers), 0);
        notices.update(scene.audit(0).withLeftovers(leftovers), 0);
        assertThat(log).isEqualTo(notices.warnings()).singleElement().asString().contains("Paris still has 1 rule");
        notices.update(scene.audit(0), 0);
        assertThat(notices.warnings()).isEmpty();
    }

    @Test
    void aClosedGapLeavesTheVerdictAloneAndAnOpenOneDoesNot() {
        scene.add(chain("c", "FW"));
        setGaps(CLOSED);
        assertThat(scene.outcome("c")).isEqualTo("COMPLIANT\nGAP: " + CLOSED);
        setGaps(CLOSED, OPEN);
        assertThat(scene.outcome("c")).isEqualTo("UNKNOWN\nOPEN_GAP: " + OPEN + "\nGAP: " + CLOSED);
    }

    @Test
    void aBlockedChainWithAClosedGapIsNowhereCalledCompliant() {
        scene.add(chain("c", "FW").processIn(Set.of("fr")));
        setGaps(CLOSED);
        assertThat(scene.outcome("c")).startsWith("BLOCKED\nGAP");
        assertThat(scene.result("c").toString()).doesNotContain("COMPLIANT");
    }

    @Test
    void aGapIsLoggedOnceAndIsAWarningForAnHour() {
        scene.add(chain("c", "FW"));
        setGaps(OPEN);
        notices.update(scene.audit(0), 1500);
        setGaps(CLOSED);
        notices.update(scene.audit(0), 2500);
        assertThat(notices.warnings()).containsExactly("chain c: " + CLOSED);
        notices.update(scene.audit(0), 3_602_000);
        assertThat(notices.warnings()).isEmpty();
        assertThat(log).containsExactly("chain c: " + OPEN);
    }
}
