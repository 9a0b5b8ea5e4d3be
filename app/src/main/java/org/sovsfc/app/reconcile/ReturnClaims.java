package org.sovsfc.app.reconcile;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.VnfReturn;

/**
 * Settles which route of a chain takes the frames that come back from a VNF, where several have the same tag there.
 * Open routes all do, since the body of each is whole. If none is open, the target does as soon as its body is.
 * Until then a closed one does not, as its way on may be forbidden by now.
 */
final class ReturnClaims {
    private ReturnClaims() {
    }

    /** The return rules that one of the given routes, oldest first, is to have on the switches. */
    static Stream<Rule> of(RouteRollout route, List<RouteRollout> all, Optional<RouteRollout> target) {
        return route.rules.returns().stream().filter(each -> route.stage() != RouteStage.LEAVING
                && takes(route, rivals(each, all), target)).flatMap(each -> each.rules().stream());
    }

    /** The other routes whose frames this one takes back from a VNF. */
    static Stream<RouteRollout> handingOverTo(RouteRollout route, List<RouteRollout> all,
            Optional<RouteRollout> target) {
        return all.size() < 2 || route.route.sharesTags() ? Stream.empty() : route.rules.returns().stream()
                .map(each -> rivals(each, all)).filter(rivals -> takes(route, rivals, target))
                .flatMap(List::stream).filter(other -> other != route);
    }

    private static boolean takes(RouteRollout route, List<RouteRollout> rivals, Optional<RouteRollout> target) {
        // A shared tag leads the same way for every route that has it.
        if (rivals.size() == 1 || route.hasGates() || route.route.sharesTags()) {
            return true;
        }
        if (rivals.stream().anyMatch(RouteRollout::hasGates)) {
            return false;
        }
        return target.filter(rivals::contains).isPresent() ? route.stage() == RouteStage.EXITS
                : route == rivals.stream().filter(RouteRollout::isKnownToBeWhole).reduce((older, newer) -> newer)
                        .orElse(null);
    }

    /** The return rules of all those routes that compete with another's. */
    static Stream<Rule> contested(List<RouteRollout> all) {
        return all.size() < 2 ? Stream.empty() : all.stream().flatMap(route -> route.rules.returns().stream())
                .filter(each -> rivals(each, all).size() > 1).flatMap(each -> each.rules().stream());
    }

    private static List<RouteRollout> rivals(VnfReturn wanted, List<RouteRollout> all) {
        return all.stream().filter(each -> each.rules.returns().stream().anyMatch(wanted::competesWith))
                .collect(Collectors.toList());
    }
}
