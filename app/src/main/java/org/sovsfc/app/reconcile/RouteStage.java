package org.sovsfc.app.reconcile;

/** The stages of a route, in the order in which it goes through them. {@link Transitions} says when it moves on. */
enum RouteStage {
    /** Only the rules that match a tag are claimed: the others could still catch another route's packets. */
    WAITING,
    /** Its fences keep its traffic from broader chains, whose last packets are passing. */
    FENCED,
    /** All is being installed but the gates, and the exits that an earlier route of the chain has too. */
    BODY,
    /** The exits that only closed routes have too are being installed. */
    EXITS,
    /** The gates and all other exits are being installed. */
    GATES,
    OPEN,
    /** Its successor is open, and the chain's fences are being changed for the successor's. */
    SUPERSEDED,
    /** Its gates are being removed. */
    CLOSING,
    /** The last packets are passing. */
    DRAINING,
    /** The rules that match headers are being removed. */
    SEALING,
    /** They have gone from every switch that can be reached. */
    SEALED,
    /** The last packets that came by another route of the chain and left by its exits are passing. */
    FLUSHING,
    /** The rest is being removed. */
    LEAVING;

    boolean isBefore(RouteStage other) {
        return compareTo(other) < 0;
    }

    boolean isBetween(RouteStage first, RouteStage last) {
        return !isBefore(first) && !last.isBefore(this);
    }
}
