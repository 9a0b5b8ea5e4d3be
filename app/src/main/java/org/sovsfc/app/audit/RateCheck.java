package org.sovsfc.app.audit;

import java.util.Optional;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.model.Chain;

/** Holds the meters that a chain's packets meet against the rate that it booked. */
final class RateCheck {
    /** A meter counts whole kilobits. */
    private static final double ROUNDING_KBPS = 1.001;

    private RateCheck() {
    }

    /** What is wrong with a rule that sends the chain's requests or replies on. */
    static Optional<String> against(Entry rule, Chain chain, boolean replies, boolean atIngress) {
        double mbps = replies ? chain.replyMbps() : chain.mbps();
        double excess = rule.kbps().map(kbps -> kbps - mbps * 1000).orElse(Double.POSITIVE_INFINITY);
        if (excess > -ROUNDING_KBPS && (excess < ROUNDING_KBPS || !atIngress || !chain.isPoliced())) {
            return Optional.empty();
        }
        return Optional.of(rule.kbps().map(kbps -> "are held to " + Quantities.show(kbps / 1000.0) + " Mbps")
                .orElse("pass no meter") + " although the chain booked " + Quantities.show(mbps) + " Mbps");
    }
}
