package org.sovsfc.app.openflow;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.onosproject.net.DeviceId;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.RoleState;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowStatsReply;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPortConfig;
import org.projectfloodlight.openflow.protocol.OFPortState;
import org.projectfloodlight.openflow.protocol.OFStatsReplyFlags;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.switches.Channel;
import org.sovsfc.app.switches.Connection;
import org.sovsfc.app.switches.Cookies;
import org.sovsfc.app.switches.ListedRules;
import org.sovsfc.app.switches.RangeGuard;
import org.sovsfc.app.switches.Reading;

/** The app's own talk with one switch. Below OpenFlow 1.3 it says nothing. */
final class SwitchConnection implements Connection {
    /** How long a switch may be silent before, or between, the parts of its reply. */
    static final long SILENCE_MS = 2000;

    /** Far from the xids that ONOS counts up from zero. It remembers each that fails, so all guards share this one. */
    private static final long GUARD_XID = 0xc000_0000L;
    private static final int READ_XIDS = 0x1000_0000;
    /** Starts anywhere, so that a late reply to an earlier run of the app is not taken for a fresh one. */
    private static final AtomicInteger READS = new AtomicInteger(ThreadLocalRandom.current().nextInt());

    private final OpenFlowSwitch peer;
    private final DeviceId device;
    private final short app;
    private final Loop loop;
    private final Channel.Listener listener;
    private final RefusalLog refusals;
    private final Map<Long, Request> requests = new ConcurrentHashMap<>();
    private final ReadPacer pacer;
    /** The answer for all who wait for the switch's turn; null if nobody does. */
    private final AtomicReference<CompletableFuture<Reading>> nextTurn = new AtomicReference<>();
    private volatile long rulesListed;

    SwitchConnection(OpenFlowSwitch peer, short app, Loop loop, ReadPacer pacer, Channel.Listener listener) {
        this.peer = peer;
        this.device = DeviceId.deviceId(Dpid.uri(peer.getId()));
        this.app = app;
        this.loop = loop;
        this.pacer = pacer;
        this.listener = listener;
        this.refusals = new RefusalLog(app);
    }

    @Override
    public DeviceId device() {
        return device;
    }

    @Override
    public boolean isMaster() {
        return peer.getRole() == RoleState.MASTER;
    }

    /** Asks for all rules, because ONOS's provider gets the reply too and takes it for the whole table. */
    @Override
    public CompletableFuture<Reading> read() {
        if (isTooOld()) {
            return CompletableFuture.completedFuture(reading(Optional.empty()));
        }
        Request request = new Request(GUARD_XID + 1 + Math.floorMod(READS.incrementAndGet(), READ_XIDS));
        requests.put(request.xid, request);
        request.giveUpAfterSilence();
        peer.sendMsg(peer.factory().buildFlowStatsRequest().setXid(request.xid).setTableId(TableId.ALL)
                .setMatch(peer.factory().matchWildcardAll()).setOutPort(OFPort.ANY).setOutGroup(OFGroup.ANY).build());
        return request.answer;
    }

    @Override
    public CompletableFuture<Reading> readRoutinely() {
        CompletableFuture<Reading> fresh = new CompletableFuture<>();
        CompletableFuture<Reading> shared = nextTurn.compareAndExchange(null, fresh);
        if (shared == null) {
            pacer.inTurn(rulesListed, () -> Optional.ofNullable(nextTurn.getAndSet(null))
                    .ifPresent(waiting -> read().thenAccept(waiting::complete)));
        }
        return (shared == null ? fresh : shared).copy();
    }

    @Override
    public void write(Collection<RangeGuard> added, Collection<RangeGuard> removed) {
        if (isTooOld()) {
            return;
        }
        OFFactory factory = peer.factory();
        List<OFMessage> mods = new ArrayList<>();
        added.forEach(guard -> mods.add(mod(factory.buildFlowAdd(), guard)));
        // The mask leaves out the app's id, and spares another's rule with the same match.
        removed.forEach(guard -> mods.add(mod(factory.buildFlowDeleteStrict()
                .setCookieMask(U64.of(Cookies.RULE_MASK)), guard)));
        peer.sendMsg(mods);
    }

    private OFMessage mod(OFFlowMod.Builder mod, RangeGuard guard) {
        return mod.setXid(GUARD_XID).setCookie(U64.of(Cookies.ofRangeGuard(app))).setTableId(TableId.ZERO)
                .setPriority(guard.priority()).setMatch(MatchTranslator.write(peer.factory(), guard))
                .setBufferId(OFBufferId.NO_BUFFER).setOutPort(OFPort.ANY).setOutGroup(OFGroup.ANY).build();
    }

    /** The answer goes to ONOS. Reserved ports have negative numbers here, and do not count. */
    void askForPortsUnlessUp(Set<Long> upInOnos) {
        if (!isTooOld() && peer.getPorts().stream().filter(port -> !port.getState().contains(OFPortState.LINK_DOWN)
                        && !port.getConfig().contains(OFPortConfig.PORT_DOWN))
                .mapToLong(port -> port.getPortNo().getPortNumber())
                .anyMatch(number -> number > 0 && !upInOnos.contains(number))) {
            peer.sendMsg(peer.factory().buildPortDescStatsRequest().build());
        }
    }

    /** Sees what anyone on this node sends to the switch. */
    void sent(OFMessage message) {
        if (message instanceof OFFlowMod) {
            refusals.sent((OFFlowMod) message);
        }
    }

    /** Sees the switch's messages in their order, on ONOS's thread. */
    void received(OFMessage message) {
        Request request = requests.get(message.getXid());
        if (message instanceof OFFlowStatsReply && request != null) {
            loop.run(() -> request.add((OFFlowStatsReply) message));
        } else if (message instanceof OFErrorMsg) {
            loop.run(request != null ? () -> request.finish(Optional.empty())
                    : () -> refusals.heard((OFErrorMsg) message, loop.nowMs()));
        }
    }

    /** Ends the requests that are under way. */
    void close() {
        requests.values().forEach(request -> request.finish(Optional.empty()));
        Optional.ofNullable(nextTurn.getAndSet(null)).ifPresent(waiting -> waiting.complete(reading(Optional.empty())));
    }

    private boolean isTooOld() {
        return peer.factory().getVersion().compareTo(OFVersion.OF_13) < 0;
    }

    private Reading reading(Optional<ListedRules> table) {
        return Reading.of("1." + (peer.factory().getVersion().getWireVersion() - 1), table,
                refusals.standing(loop.nowMs()));
    }

    /** A request for the table, whose reply may come in parts. */
    private final class Request {
        private final long xid;
        private final List<OFFlowStatsReply> parts = new ArrayList<>();
        private final CompletableFuture<Reading> answer = new CompletableFuture<>();

        Request(long xid) {
            this.xid = xid;
        }

        void add(OFFlowStatsReply part) {
            parts.add(part);
            if (part.getFlags().contains(OFStatsReplyFlags.REPLY_MORE)) {
                giveUpAfterSilence();
                return;
            }
            ListedTable table = new ListedTable(device, parts);
            rulesListed = parts.stream().mapToLong(each -> each.getEntries().size()).sum();
            refusals.listed(table, loop.nowMs());
            listener.listed(SwitchConnection.this, table);
            finish(Optional.of(table));
        }

        /** The timer holds only the xid, so that an answered request's table can be freed. */
        void giveUpAfterSilence() {
            giveUp(xid, parts.size());
        }

        void finish(Optional<ListedRules> table) {
            if (requests.remove(xid) != null) {
                answer.complete(reading(table));
            }
        }
    }

    private void giveUp(long xid, int partsHeard) {
        Supplier<Optional<Request>> silent = () ->
                Optional.ofNullable(requests.get(xid)).filter(request -> request.parts.size() == partsHeard);
        loop.afterSilence(SILENCE_MS, () -> silent.get().isPresent(),
                () -> silent.get().ifPresent(request -> request.finish(Optional.empty())));
    }
}
