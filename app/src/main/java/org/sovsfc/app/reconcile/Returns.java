package org.sovsfc.app.reconcile;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.VnfReturn;

/**
 * Settles which route of a chain takes the frames that come back from a VNF, where several have the same tag there.
 * Open routes all do, since the body of each is whole. A route that has yet to open does not, and until it opens
 * neither does a closed one, whose way on may be forbidden by now.
 */
final class Returns {
    private Returns() {
    }

    /** The return rules that one of the given routes, oldest first, is to have on the switches. */
    static Stream<Rule> claims(Passage passage, List<Passage> all, Passage target) {
        return passage.rules.returns().stream().filter(each -> passage.stage != Passage.Stage.LEAVING
                && takes(passage, rivals(each, all), target)).flatMap(each -> each.rules().stream());
    }

    private static boolean takes(Passage passage, List<Passage> rivals, Passage target) {
        if (rivals.size() == 1 || passage.hasGates()) {
            return true;
        }
        return !rivals.contains(target) && rivals.stream().noneMatch(Passage::hasGates)
                && rivals.stream().filter(each -> each.opened).reduce((older, newer) -> newer).orElse(null) == passage;
    }

    /** The return rules of all those routes that compete with another's. */
    static Stream<Rule> contested(List<Passage> all) {
        return all.size() < 2 ? Stream.empty() : all.stream().flatMap(passage -> passage.rules.returns().stream())
                .filter(each -> rivals(each, all).size() > 1).flatMap(each -> each.rules().stream());
    }

    private static List<Passage> rivals(VnfReturn wanted, List<Passage> all) {
        return all.stream().filter(each -> each.competesFor(wanted)).collect(Collectors.toList());
    }
}
