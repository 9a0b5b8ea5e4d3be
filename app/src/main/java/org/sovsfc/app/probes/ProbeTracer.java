package org.sovsfc.app.probes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.sovsfc.api.ChainTrace;
import org.sovsfc.api.ChainTrace.Outcome;
import org.sovsfc.app.audit.NextStep;
import org.sovsfc.app.audit.ReportedTable;
import org.sovsfc.app.network.AttachedVnf;
import org.sovsfc.app.network.Switches;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.packets.Frames;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.switches.SwitchOrder;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.Match;

/**
 * Takes a probe through the installed rules, one switch at a time. It reads where the switch's table may send the
 * probe, sets a trap at each of those places, and hands the probe to that table. The trap that catches it shows where
 * it went. A probe is never handed to a table that would send it out of the network.
 */
public final class ProbeTracer {
    private static final long PATIENCE_MS = 700;
    private static final int TRIES = 3;
    private static final int MOST_STEPS = 256;

    private final Switching switching;
    private final Map<MacAddress, CompletableFuture<Catch>> awaited = new ConcurrentHashMap<>();
    private final AtomicInteger serials = new AtomicInteger(ThreadLocalRandom.current().nextInt());

    /** What a trace needs of the network. */
    public interface Switching {
        /** Must come, also from a silent switch. */
        CompletableFuture<ReportedTable> table(DeviceId device);

        CompletableFuture<Boolean> carryOut(SwitchOrder order);

        /** Sends a routed VNF its health probe, and completes when any has come back from it. */
        CompletableFuture<Void> ask(AttachedVnf vnf);
    }

    public ProbeTracer(Switching switching) {
        this.switching = switching;
    }

    /** For any thread. */
    public void caught(ConnectPoint port, Ethernet frame) {
        TraceFrames.caught(frame).map(awaited::get).ifPresent(wait -> wait.complete(new Catch(port, frame)));
    }

    /** Blocks until the probe has ended. */
    public ChainTrace trace(StoredChain chain, StateSnapshot snapshot) {
        Ends ends = chain.ends().filter(known -> known.source().port().isPresent()).orElseThrow(() ->
                new InputException("it is not known where the traffic of " + chain.id() + " enters"));
        Flow packet = TraceFrames.choose(ends, snapshot.chains().stream().flatMap(other -> other.ends().stream())
                .collect(Collectors.toList())).orElseThrow(() ->
                        new InputException("the addresses of the hosts of " + chain.id() + " are not known"));
        return new Run(chain, ends, packet, snapshot.topology()).finish();
    }

    private static <T> Optional<T> within(CompletableFuture<T> answer, long patienceMs) {
        return answer.handle((value, failure) -> Optional.ofNullable(value))
                .completeOnTimeout(Optional.empty(), patienceMs, TimeUnit.MILLISECONDS).join();
    }

    /** A probe, and where it is. */
    private static final class Catch {
        private final ConnectPoint port;
        private final Ethernet frame;

        Catch(ConnectPoint port, Ethernet frame) {
            this.port = port;
            this.frame = frame;
        }
    }

    /** One trace. */
    private final class Run {
        private final StoredChain chain;
        private final Ends ends;
        private final TopologySnapshot topology;
        private final Switches switches;
        private final String probe;
        private final Map<DeviceId, ReportedTable> tables = new HashMap<>();
        private final List<String> path = new ArrayList<>();
        private final List<String> vnfs = new ArrayList<>();
        private Flow packet;
        private Catch at;

        Run(StoredChain chain, Ends ends, Flow packet, TopologySnapshot topology) {
            this.chain = chain;
            this.ends = ends;
            this.packet = packet;
            this.topology = topology;
            switches = topology.switches();
            probe = Match.builder().src(packet.src()).dst(packet.dst()).proto(packet.proto().orElseThrow())
                    .sport(packet.sport()).dport(packet.dport()).build().toString();
            at = new Catch(ends.source().port().orElseThrow(), TraceFrames.frame(packet, ends.source().vlan(),
                    ends.destination().mac().orElse(MacAddress.ONOS)));
            path.add(switches.label(at.port.deviceId()));
        }

        ChainTrace finish() {
            return Stream.generate(this::step).limit(MOST_STEPS).flatMap(Optional::stream).findFirst()
                    .orElseGet(() -> end(Outcome.ASTRAY, "it goes round in a loop").orElseThrow());
        }

        private Optional<ChainTrace> step() {
            DeviceId device = at.port.deviceId();
            String name = switches.label(device);
            MacAddress source = MacAddress.valueOf(NextStep.PROBE_SOURCES | serials.incrementAndGet() & 0xffff);
            at.frame.setSourceMACAddress(source);
            NextStep next = new NextStep(tables.computeIfAbsent(device, id -> switching.table(id).join()), name,
                    at.port, at.frame, packet, port -> switches.isUp(new ConnectPoint(device, port)));
            List<NextStep.Output> outputs = next.outputs().stream().filter(output -> !feedsATap(device, output))
                    .collect(Collectors.toList());
            if (outputs.isEmpty()) {
                return end(next.isBlind() ? Outcome.UNKNOWN : Outcome.DIED, "packets like it " + next.fault());
            }
            Map<ConnectPoint, SwitchOrder.Trap> traps = new LinkedHashMap<>();
            Map<ConnectPoint, Integer> failovers = new HashMap<>();
            for (NextStep.Output output : outputs) {
                ConnectPoint out = new ConnectPoint(device, output.port());
                Optional<AttachedVnf> vnf = topology.vnfAt(out);
                if (!output.port().isLogical() && !switches.isUp(out)) {
                    return end(Outcome.DIED, name + " sends it to " + switches.label(out) + ", which is down");
                } else if (topology.isEdge(out) || output.vlan().equals(ends.destination().vlan())
                        && ends.destination().port().equals(Optional.of(out))) {
                    return leave(out);
                } else if (vnf.filter(each -> each.vnf().routed()).isPresent()) {
                    return passRouted(vnf.get());
                }
                vnf.map(each -> Stream.of(out.equals(each.port()) ? each.returnPort() : each.port()))
                        .orElseGet(() -> topology.segment(out).stream().filter(peer -> !peer.equals(out)))
                        .forEach(port -> {
                            traps.put(port, SwitchOrder.Trap.of(port.port(), output.vlan(), source));
                            failovers.put(port, output.failovers());
                        });
            }
            return send(source, traps, new ConnectPoint(device, outputs.get(0).port()),
                    port -> Collections.frequency(failovers.values(), failovers.get(port)) == 1);
        }

        /** A tap gets its copy of the probe, which is not followed. */
        private boolean feedsATap(DeviceId device, NextStep.Output output) {
            return chain.route().stream().flatMap(route -> route.ways().stream()).anyMatch(way -> way.feeds().stream()
                    .anyMatch(feed -> !feed.replies() && feed.out().equals(output.port())
                            && feed.tagAt(0).equals(output.vlan())
                            && way.requests().get(feed.from()).in().deviceId().equals(device)));
        }

        private boolean wentAsPlanned(Placement plan) {
            List<Embedding> shares = plan.embedding().shares();
            return IntStream.range(0, shares.size()).anyMatch(i ->
                    plan.shares().map(all -> all.get(i).path()).orElse(plan.path()).equals(path)
                            && shares.get(i).vnfs().stream().filter(id -> Stream.ofNullable(topology.attachedVnfs()
                                    .get(id)).noneMatch(each -> each.vnf().tap())).collect(Collectors.toList())
                            .equals(vnfs));
        }

        private Optional<ChainTrace> leave(ConnectPoint out) {
            String name = switches.label(out.deviceId());
            return ends.destination().port().equals(Optional.of(out))
                    ? end(Outcome.ARRIVED, "it was stopped at " + name + ", whose table would deliver it to "
                            + chain.request().to())
                    : end(Outcome.ASTRAY, "it was stopped at " + name + ", whose table would send it to "
                            + switches.label(out) + ", which is not its destination");
        }

        /** A routed VNF takes the probe's mark away, so that nothing could catch it. Its health probe stands in. */
        private Optional<ChainTrace> passRouted(AttachedVnf vnf) {
            if (IntStream.range(0, TRIES).noneMatch(i -> within(switching.ask(vnf).thenApply(any -> true), PATIENCE_MS)
                    .isPresent())) {
                return end(Outcome.DIED, "the routed VNF " + vnf.name() + " did not forward a health probe");
            }
            vnf.vnf().nat().filter(nat -> nat.ipv6() == packet.src().ipv6()).ifPresent(nat -> packet = Flow.of(
                    TraceFrames.address(nat, 0), packet.dst(), packet.proto(), packet.sport(), packet.dport()));
            return arrive(new Catch(vnf.returnPort(), TraceFrames.frame(packet, OptionalInt.empty(), MacAddress.ONOS)));
        }

        /** @param isOnlyCopy whether the switch, when it sends the probe to that place, sends it to no other */
        private Optional<ChainTrace> send(MacAddress source, Map<ConnectPoint, SwitchOrder.Trap> traps,
                                          ConnectPoint out, Predicate<ConnectPoint> isOnlyCopy) {
            for (ConnectPoint port : traps.keySet()) {
                if (!obeys(SwitchOrder.ofTraps(port.deviceId(), List.of(traps.get(port)), List.of()))) {
                    removeAll(traps);
                    return end(Outcome.UNKNOWN, switches.label(port.deviceId()) + " did not take the rule that would "
                            + "catch it, so it was not sent there");
                }
            }
            CompletableFuture<Catch> caught = new CompletableFuture<>();
            awaited.put(source, caught);
            int sent = 0;
            while (sent < TRIES && !caught.isDone() && obeys(SwitchOrder.injecting(at.port, at.frame.serialize()))) {
                within(caught, PATIENCE_MS);
                sent++;
            }
            awaited.remove(source);
            // While a copy may be under way the traps stay, until they expire.
            if (sent == 1 && caught.isDone() && isOnlyCopy.test(caught.join().port)) {
                removeAll(traps);
            }
            if (caught.isDone()) {
                return arrive(caught.join());
            }
            return sent == 0 ? end(Outcome.UNKNOWN, switches.label(out.deviceId()) + " did not take it")
                    : end(Outcome.DIED, topology.vnfAt(out).map(vnf -> "it did not come back from " + vnf.name())
                            .orElseGet(() -> "it was lost between " + switches.label(out) + " and "
                                    + switches.label(traps.keySet().iterator().next())));
        }

        private void removeAll(Map<ConnectPoint, SwitchOrder.Trap> traps) {
            traps.forEach((port, trap) -> obeys(SwitchOrder.ofTraps(port.deviceId(), List.of(), List.of(trap))));
        }

        private boolean obeys(SwitchOrder order) {
            return within(switching.carryOut(order), TRIES * PATIENCE_MS).orElse(false);
        }

        private Optional<ChainTrace> arrive(Catch next) {
            at = next;
            packet = Frames.headers(next.frame).filter(seen -> seen.hasPorts() == packet.hasPorts()).orElse(packet);
            topology.vnfAt(next.port).ifPresentOrElse(vnf -> vnfs.add(vnf.name()),
                    () -> path.add(switches.label(next.port.deviceId())));
            return Optional.empty();
        }

        private Optional<ChainTrace> end(Outcome outcome, String detail) {
            return Optional.of(ChainTrace.of(chain.id(), outcome, probe, List.copyOf(path), List.copyOf(vnfs),
                    outcome == Outcome.ARRIVED && chain.placement().filter(this::wentAsPlanned).isPresent(), detail));
        }
    }
}
