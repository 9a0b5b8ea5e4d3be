package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import java.util.List;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.engine.traffic.Flow;

/** The rules of one route, grouped by when they may be on the switches. */
@AutoValue
public abstract class RouteRules {
    public abstract int serial();

    /** Rules that no packet reaches until a gate or an exit sends it there. */
    public abstract List<Rule> body();

    /** Rules that let the chain's traffic in. */
    public abstract List<Rule> gates();

    /** Rules that drop that traffic whenever no gate takes it. */
    public abstract List<Rule> fences();

    public abstract List<Exit> exits();

    public abstract List<VnfReturn> returns();

    /** By way, the rules of each hop of the requests, for their counters. */
    public abstract List<List<List<Rule>>> requestHopsByWay();

    /** Those of the first way. */
    public List<List<Rule>> requestHops() {
        return requestHopsByWay().get(0);
    }

    /** What the other rules send packets to where a link is covered. */
    public abstract List<FailoverGroup> groups();

    /** The first rule of each bypass, for its counters. */
    public abstract List<Rule> bypassStarts();

    static RouteRules of(int serial, List<Rule> body, List<Rule> gates, List<Rule> fences, List<Exit> exits,
                         List<VnfReturn> returns, List<List<List<Rule>>> requestHops, List<FailoverGroup> groups,
                         List<Rule> bypassStarts) {
        return new AutoValue_RouteRules(serial, body, gates, fences, exits, returns, requestHops, groups, bypassStarts);
    }

    /** Where traffic is picked up again, by its headers, behind a routed VNF. */
    @AutoValue
    public abstract static class Exit {
        public abstract ConnectPoint port();

        public abstract List<Flow> flows();

        /** The functions that the traffic has passed by then, those of taps too. */
        public abstract List<String> passed();

        public abstract List<Rule> rules();

        static Exit of(ConnectPoint port, List<Flow> flows, List<String> passed, List<Rule> rules) {
            return new AutoValue_RouteRules_Exit(port, flows, passed, rules);
        }

        /** Whether a packet that came by either route of a chain may go on by the other. */
        public boolean interchangeableWith(Exit other) {
            return port().equals(other.port()) && flows().equals(other.flows()) && passed().equals(other.passed());
        }
    }
}
