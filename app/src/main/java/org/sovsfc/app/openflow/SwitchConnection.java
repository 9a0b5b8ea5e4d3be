package org.sovsfc.app.openflow;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.RoleState;
import org.projectfloodlight.openflow.protocol.OFBarrierReply;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFGroupMod;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFMeterMod;
import org.projectfloodlight.openflow.protocol.OFMeterStatsReply;
import org.projectfloodlight.openflow.protocol.OFPortConfig;
import org.projectfloodlight.openflow.protocol.OFPortState;
import org.projectfloodlight.openflow.protocol.OFStatsReply;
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
import org.sovsfc.app.switches.ListedMeter;
import org.sovsfc.app.switches.ListedRules;
import org.sovsfc.app.switches.RangeGuard;
import org.sovsfc.app.switches.Reading;
import org.sovsfc.app.switches.SwitchOrder;

/** The app's own talk with one switch. Below OpenFlow 1.3 it says nothing. */
final class SwitchConnection implements Connection {
    /** How long a switch may be silent before, or between, the parts of its reply. */
    static final long SILENCE_MS = 2000;

    /** Far from the xids that ONOS counts up from zero. It remembers each that fails, so all guards share this one. */
    private static final long GUARD_XID = 0xc000_0000L;
    private static final long UNHEEDED_XID = GUARD_XID - 1;
    /** Groups that no rule names are looked for at every so many readings. */
    private static final int GROUP_CHECK_READS = 16;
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
    private final MeterMemory meters = new MeterMemory();
    /** The answer for all who wait for the switch's turn; null if nobody does. */
    private final AtomicReference<CompletableFuture<Reading>> nextTurn = new AtomicReference<>();
    private volatile long rulesListed;
    private final AtomicInteger readsWithoutGroups = new AtomicInteger(GROUP_CHECK_READS);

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

    @Override
    public CompletableFuture<Reading> read() {
        return read(false);
    }

    /** Asks for all rules, because ONOS's provider gets the reply too and takes it for the whole table. */
    private CompletableFuture<Reading> read(boolean routine) {
        if (isTooOld()) {
            return CompletableFuture.completedFuture(reading(Optional.empty()));
        }
        return ask(xid -> List.of(peer.factory().buildFlowStatsRequest().setXid(xid).setTableId(TableId.ALL)
                .setMatch(peer.factory().matchWildcardAll()).setOutPort(OFPort.ANY).setOutGroup(OFGroup.ANY).build()))
                .thenCompose(rules -> rules.isEmpty() ? CompletableFuture.completedFuture(rules)
                        : withGroups(rules).thenCompose(parts -> withMeters(parts, routine)))
                .thenApply(parts -> reading(Optional.of(parts).filter(any -> !parts.isEmpty()).map(this::listed)))
                .exceptionally(silence -> reading(Optional.empty()));
    }

    /** A switch that has shown no group costs no second request. */
    private CompletableFuture<List<OFMessage>> withGroups(List<OFMessage> rules) {
        if (readsWithoutGroups.incrementAndGet() < GROUP_CHECK_READS && new ListedTable(device, rules).listed()
                .noneMatch(rule -> TreatmentTranslator.groups(rule.getInstructions()).findAny().isPresent())) {
            return CompletableFuture.completedFuture(rules);
        }
        return askForGroups().thenApply(groups -> {
            readsWithoutGroups.set(new ListedTable(device, groups).groups().isEmpty() ? 0 : GROUP_CHECK_READS);
            return Stream.concat(rules.stream(), groups.stream()).collect(Collectors.toList());
        });
    }

    private CompletableFuture<List<OFMessage>> withMeters(List<OFMessage> parts, boolean routine) {
        Set<Integer> named = new HashSet<>();
        new ListedTable(device, parts).listed()
                .forEach(rule -> TreatmentTranslator.meter(rule.getInstructions()).ifPresent(named::add));
        return meters.isDue(named, routine, loop.nowMs()) ? askForMeters().thenApply(any -> meters.after(parts))
                : CompletableFuture.completedFuture(meters.after(parts));
    }

    private CompletableFuture<List<ListedMeter>> askForMeters() {
        meters.asking();
        return ask(xid -> List.of(MeterMessages.request(peer.factory(), xid))).thenApply(parts -> {
            List<ListedMeter> listed = new ListedTable(device, parts).meters();
            meters.listed(parts, !listed.isEmpty(), loop.nowMs());
            return listed;
        }).whenComplete((listed, silence) -> Optional.ofNullable(silence).ifPresent(any -> meters.doubt()));
    }

    /** ONOS's provider gets the reply too, and keeps it until it has the counters with the xid before. */
    private CompletableFuture<List<OFMessage>> askForGroups() {
        return ask(xid -> List.of(
                peer.factory().buildGroupStatsRequest().setXid(xid - 1).setGroup(OFGroup.ALL).build(),
                peer.factory().buildGroupDescStatsRequest().setXid(xid).build()));
    }

    private ListedRules listed(List<OFMessage> parts) {
        ListedTable table = new ListedTable(device, parts);
        rulesListed = table.listed().count();
        refusals.listed(table, loop.nowMs());
        listener.listed(this, table);
        return table;
    }

    /** Groups bypass ONOS, which would confirm one only at its next poll, and write each to its store at every poll. */
    @Override
    public CompletableFuture<Boolean> carryOut(SwitchOrder order) {
        if (isTooOld()) {
            return CompletableFuture.completedFuture(false);
        }
        OFFactory factory = peer.factory();
        CompletableFuture<List<OFMessage>> groups = order.groups().isEmpty() && order.removedGroups().isEmpty()
                ? CompletableFuture.completedFuture(List.of()) : askForGroups();
        CompletableFuture<List<ListedMeter>> rates = order.meters().isEmpty() && order.removedMeters().isEmpty()
                ? CompletableFuture.completedFuture(List.of()) : askForMeters();
        return CompletableFuture.allOf(groups, rates).thenCompose(listed -> ask(
                xid -> Stream.of(
                        GroupMessages.changes(factory, xid, order, new ListedTable(device, groups.join()).groups()),
                        MeterMessages.changes(factory, xid, UNHEEDED_XID, order, rates.join()),
                        ProbeMessages.of(factory, xid, app, order),
                                List.<OFMessage>of(factory.buildBarrierRequest().setXid(xid).build()))
                                .flatMap(List::stream).collect(Collectors.toList())))
                .thenApply(answer -> !answer.isEmpty());
    }

    /** Completes with the parts of the reply, or with none after an error. It fails if the switch stays silent. */
    private CompletableFuture<List<OFMessage>> ask(Function<Long, List<OFMessage>> messages) {
        Request request = new Request(GUARD_XID + 2 + 2L * Math.floorMod(READS.incrementAndGet(), READ_XIDS));
        requests.put(request.xid, request);
        request.giveUpAfterSilence();
        peer.sendMsg(messages.apply(request.xid));
        return request.answer;
    }

    @Override
    public CompletableFuture<Reading> readRoutinely() {
        CompletableFuture<Reading> fresh = new CompletableFuture<>();
        CompletableFuture<Reading> shared = nextTurn.compareAndExchange(null, fresh);
        if (shared == null) {
            pacer.inTurn(rulesListed, () -> Optional.ofNullable(nextTurn.getAndSet(null))
                    .ifPresent(waiting -> read(true).thenAccept(waiting::complete)));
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
        } else if (message instanceof OFGroupMod) {
            readsWithoutGroups.set(GROUP_CHECK_READS);
        } else if (message instanceof OFMeterMod) {
            meters.doubt();
        }
    }

    /** Sees the switch's messages in their order, on ONOS's thread. */
    void received(OFMessage message) {
        Request request = requests.get(message.getXid());
        if (request != null && (message instanceof OFStatsReply || message instanceof OFBarrierReply)) {
            loop.run(() -> request.add(message));
        } else if (message instanceof OFMeterStatsReply) {
            meters.overheard((OFMeterStatsReply) message);
        } else if (message instanceof OFErrorMsg) {
            loop.run(request != null ? () -> request.finish(List.of())
                    : () -> refusals.heard((OFErrorMsg) message, loop.nowMs()));
        }
    }

    /** Ends the requests that are under way. */
    void close() {
        requests.values().forEach(Request::fail);
        Optional.ofNullable(nextTurn.getAndSet(null)).ifPresent(waiting -> waiting.complete(reading(Optional.empty())));
    }

    private boolean isTooOld() {
        return peer.factory().getVersion().compareTo(OFVersion.OF_13) < 0;
    }

    private Reading reading(Optional<ListedRules> table) {
        return Reading.of("1." + (peer.factory().getVersion().getWireVersion() - 1), table,
                refusals.standing(loop.nowMs()));
    }

    /** A request, whose reply may come in parts. */
    private final class Request {
        private final long xid;
        private final List<OFMessage> parts = new ArrayList<>();
        private final CompletableFuture<List<OFMessage>> answer = new CompletableFuture<>();

        Request(long xid) {
            this.xid = xid;
        }

        void add(OFMessage part) {
            parts.add(part);
            if (part instanceof OFStatsReply
                    && ((OFStatsReply) part).getFlags().contains(OFStatsReplyFlags.REPLY_MORE)) {
                giveUpAfterSilence();
            } else {
                finish(parts);
            }
        }

        /** The timer holds only the xid, so that an answered request's table can be freed. */
        void giveUpAfterSilence() {
            giveUp(xid, parts.size());
        }

        void finish(List<OFMessage> reply) {
            if (requests.remove(xid) != null) {
                answer.complete(reply);
            }
        }

        void fail() {
            if (requests.remove(xid) != null) {
                answer.completeExceptionally(new TimeoutException(device + " did not answer"));
            }
        }
    }

    private void giveUp(long xid, int partsHeard) {
        Supplier<Optional<Request>> silent = () ->
                Optional.ofNullable(requests.get(xid)).filter(request -> request.parts.size() == partsHeard);
        loop.afterSilence(SILENCE_MS, () -> silent.get().isPresent(),
                () -> silent.get().ifPresent(Request::fail));
    }
}
