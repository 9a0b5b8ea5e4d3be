package org.sovsfc.app.tenancy;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sovsfc.api.Finding;
import org.sovsfc.api.HistoryEntry;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;

/**
 * Words for a tenant. Only what is listed here as harmless passes; all else is replaced, so that a new message cannot
 * tell of another tenant by oversight.
 */
public final class Discretion {
    private static final Pattern HARMLESS_CAUSE = Pattern.compile("requested|updated|removed|retried|re-planned"
            + "|the policy of its tenant changed|its tenant changed|the addresses of its hosts changed"
            + "|the zones along its path changed|it lost an endpoint|it can no longer be served|its standby took over"
            + "|it needs another standby|it found a standby for more links|a part of its way is being drained"
            + "|stays as it was|the link from [^:;]+? (is not in the network|leaves its allowed zones)"
            + "|(switch|VNF) [^:;]+? is (not in the network|outside its allowed zones)|the quota of tenant [^:;]+");
    private static final Set<Reason> HARMLESS_DETAIL = EnumSet.of(Reason.NO_VNF, Reason.NO_ROUTE, Reason.POLICY,
            Reason.LATENCY, Reason.PROTECTION, Reason.NOT_FOUND, Reason.SWITCH, Reason.QUOTA);
    private static final Map<Reason, String> DETAILS = Map.of(
            Reason.CPU, "the VNFs that it may use have too little CPU free",
            Reason.RESOURCE, "the VNFs that it may use have too little of a resource free",
            Reason.BANDWIDTH, "no way that it may take has enough bandwidth free",
            Reason.AMBIGUOUS, "its traffic could not be told from other traffic",
            Reason.ENDPOINT, "one of its ends is not known, or cannot be reached");
    private static final Set<Finding.Kind> HARMLESS_FINDING = EnumSet.of(Finding.Kind.ZONE, Finding.Kind.FUNCTION,
            Finding.Kind.CONTROLLER, Finding.Kind.LEAK, Finding.Kind.MISDELIVERED, Finding.Kind.LOOP,
            Finding.Kind.DROPPED, Finding.Kind.LATENCY, Finding.Kind.UNCONFIRMED, Finding.Kind.UNREADABLE,
            Finding.Kind.OPEN_GAP, Finding.Kind.GAP, Finding.Kind.STANDBY, Finding.Kind.RATE);

    private Discretion() { }

    /** Of a line of a chain's history. */
    public static String cause(String cause) {
        Matcher harmless = HARMLESS_CAUSE.matcher(cause);
        return harmless.lookingAt() ? harmless.group() : "the network changed";
    }

    public static Rejection of(Rejection why) {
        return HARMLESS_DETAIL.contains(why.reason()) ? why
                : Rejection.of(why.reason(), DETAILS.getOrDefault(why.reason(), "the network has no room for it"));
    }

    public static Finding of(Finding finding) {
        return HARMLESS_FINDING.contains(finding.kind()) ? finding : Finding.of(finding.kind(),
                finding.kind() == Finding.Kind.CHANGING ? "rules that concern it are being changed"
                        : "some of its packets are dropped, since their headers do not show whose they are")
                .with(finding.verdict());
    }

    public static List<HistoryEntry> of(List<HistoryEntry> history) {
        return history.stream().map(line -> HistoryEntry.of(line.time(), line.state(), cause(line.cause()), line.vnfs(),
                line.path(), line.zones())).collect(Collectors.toList());
    }
}
