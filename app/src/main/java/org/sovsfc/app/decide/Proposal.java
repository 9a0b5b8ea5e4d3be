package org.sovsfc.app.decide;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.store.Placement;
import org.sovsfc.engine.model.Rejection;

/** A decision with its routes laid and tagged, ready to be enacted or dropped. */
final class Proposal {
    /** The chains that were asked about, by id. */
    final Map<String, ResolvedChain> asked = new LinkedHashMap<>();
    /** Those of them that fit, and the other chains that move. */
    final Map<String, Placement> placed = new LinkedHashMap<>();
    final Map<String, Rejection> rejected = new LinkedHashMap<>();
    final Map<String, Rejection> preempted = new LinkedHashMap<>();
    /** The routes whose tags it holds. */
    final List<Route> newRoutes = new ArrayList<>();
    /** Whether those are compact. */
    boolean compact;
    double decisionMs;

    List<String> moved() {
        return placed.keySet().stream().filter(id -> !asked.containsKey(id)).collect(Collectors.toList());
    }
}
