package org.sovsfc.app.perimeter;

import com.google.auto.value.AutoValue;
import java.util.List;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.store.OverlapWarning;

/** The rules around one chain. Unlike those of its route, they depend on the other chains at the same ports. */
@AutoValue
public abstract class Perimeter {
    /** Every rule that drops its traffic, or what may be its traffic, where that can enter. */
    public abstract List<Rule> fences();

    /** Those of them that drop its known addresses where its ends are. If one is lost, there is a gap. */
    public abstract List<Rule> mainFences();

    /** Gates into its route, beside the route's own. */
    public abstract List<Rule> sideGates();

    public abstract List<OverlapWarning> cautions();

    static Perimeter of(List<Rule> fences, List<Rule> mainFences, List<Rule> sideGates, List<OverlapWarning> cautions) {
        return new AutoValue_Perimeter(fences, mainFences, sideGates, cautions);
    }
}
