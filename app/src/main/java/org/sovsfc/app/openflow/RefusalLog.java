package org.sovsfc.app.openflow;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFErrorType;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModCommand;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.sovsfc.app.switches.Cookies;
import org.sovsfc.app.switches.Refusal;
import org.sovsfc.app.switches.Refusal.Feature;

/**
 * The errors with which one switch answered the app's flow-mods, including those that ONOS ignores.
 *
 * <p>A refusal ends when the switch lists the rule after all, or when it has not been repeated for a while: a rule that
 * is still wanted is sent again. One of masked ports does not lapse, since the app may have stopped asking for them.
 */
final class RefusalLog {
    static final long LAPSE_MS = 15_000;

    private static final int MOST_REMEMBERED = 4096;
    private static final int FLOW_MOD = 14;
    private static final int COOKIE_OFFSET = 8;
    /** Each type of error has an enum of codes of its own, and they share no accessor. */
    private static final Pattern CODE = Pattern.compile("code=(\\w+)");

    private final short app;
    private final Deque<Sent> sent = new ArrayDeque<>();
    private final Map<Feature, Refused> refused = new EnumMap<>(Feature.class);

    RefusalLog(short app) {
        this.app = app;
    }

    synchronized void sent(OFFlowMod mod) {
        if (isOurs(mod.getCookie().getValue())) {
            sent.addFirst(new Sent(mod));
            if (sent.size() > MOST_REMEMBERED) {
                sent.removeLast();
            }
        }
    }

    /** Finds the flow-mod by the cookie that the error quotes, and where it quotes too little, by its xid. */
    synchronized void heard(OFErrorMsg error, long nowMs) {
        byte[] quote = error.getData().getData();
        if (quote.length > 1 && quote[1] != FLOW_MOD) {
            return;
        }
        Optional<Long> quoted = quote.length < COOKIE_OFFSET + Long.BYTES ? Optional.empty()
                : Optional.of(ByteBuffer.wrap(quote).getLong(COOKIE_OFFSET));
        Optional<Sent> mod = sent.stream().filter(each -> quoted.isPresent()
                ? each.cookie == quoted.get() : each.xid == error.getXid()).findFirst();
        quoted.or(() -> mod.map(each -> each.cookie)).filter(this::isOurs).ifPresent(cookie -> {
            boolean masks = error.getErrType() == OFErrorType.BAD_MATCH
                    && mod.filter(each -> each.masksPorts).isPresent();
            Feature feature = Cookies.isRangeGuard(cookie) ? Feature.RANGE_GUARDS
                    : masks ? Feature.MASKED_PORTS : Feature.RULES;
            Matcher code = CODE.matcher(error.toString());
            refused.put(feature, new Refused(
                    Refusal.of(feature, error.getErrType() + (code.find() ? "/" + code.group(1) : "")), cookie,
                    mod.map(each -> each.adds).orElse(true), nowMs));
        });
    }

    synchronized void listed(ListedTable table, long nowMs) {
        refused.values().removeIf(each -> each.isMendedIn(table, nowMs));
    }

    synchronized List<Refusal> standing(long nowMs) {
        refused.values().removeIf(each -> each.refusal.feature() != Feature.MASKED_PORTS
                && nowMs - each.timeMs > LAPSE_MS);
        return refused.values().stream().map(each -> each.refusal).collect(Collectors.toList());
    }

    private boolean isOurs(long cookie) {
        return Cookies.app(cookie) == app;
    }

    /** As much of a flow-mod as its error can need. */
    private static final class Sent {
        private final long xid;
        private final long cookie;
        private final boolean adds;
        private final boolean masksPorts;

        Sent(OFFlowMod mod) {
            xid = mod.getXid();
            cookie = mod.getCookie().getValue();
            adds = mod.getCommand() == OFFlowModCommand.ADD;
            masksPorts = MatchTranslator.masksPorts(mod.getMatch());
        }
    }

    /** The latest refusal of a feature. */
    private static final class Refused {
        private final Refusal refusal;
        private final long cookie;
        private final boolean added;
        private final long timeMs;

        Refused(Refusal refusal, long cookie, boolean added, long timeMs) {
            this.refusal = refusal;
            this.cookie = cookie;
            this.added = added;
            this.timeMs = timeMs;
        }

        boolean isMendedIn(ListedTable table, long nowMs) {
            if (refusal.feature() == Feature.MASKED_PORTS) {
                return table.listed().anyMatch(entry -> MatchTranslator.masksPorts(entry.getMatch())
                        && (added && entry.getCookie().getValue() == cookie || isYounger(entry, nowMs)));
            }
            return table.listed().anyMatch(entry -> entry.getCookie().getValue() == cookie) == added;
        }

        private boolean isYounger(OFFlowStatsEntry entry, long nowMs) {
            return ListedTable.hasCounters(entry)
                    && TimeUnit.SECONDS.toMillis(entry.getDurationSec() + 1) < nowMs - timeMs;
        }
    }
}
