package org.sovsfc.app.simulation;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.sovsfc.app.decide.Submission;
import org.sovsfc.app.simulation.Part.Kind;

/** Breaks things at random. Whatever goes down comes back within {@link #LONGEST_MS}. */
final class RandomFaults {
    static final int LONGEST_MS = 8000;
    static final List<String> ZONES = List.of("de", "de", "fr", "fr", "pl", "ch", "us");

    /** What can go wrong. */
    enum Fault {
        LINK, VNF, ZONE, CAPACITY, REBOOT, CHANNEL, REFUSAL, SILENCE, LATE_ANSWERS, CRASH, RESTART, DEPOSAL,
        HOST_MOVE, NEW_ADDRESS, WRONG_LOCATION, LOST_DELETES, IGNORED_ERRORS, NO_MASKS, NO_GROUPS
    }

    private final Rig rig;
    private final Referee referee;
    private final Operator operator;
    private final Random random;

    RandomFaults(Rig rig, Referee referee, Operator operator) {
        this.rig = rig;
        this.referee = referee;
        this.operator = operator;
        this.random = rig.random;
    }

    void inject(Fault fault) {
        Part link = any(Kind.LINK);
        Part vnf = any(Kind.VNF);
        FakeSwitch device = rig.switches.get(rig.world.id(any(Kind.SWITCH).name));
        int durationMs = random.nextInt(random.nextBoolean() ? 200 : LONGEST_MS);
        referee.count("faults");
        rig.clock.log(() -> "FAULT " + fault + " for " + durationMs + " ms");
        switch (fault) {
            case LINK:
            case VNF:
                Part part = fault == Fault.LINK ? link : vnf;
                change(part, "goes down", () -> part.up = false);
                rig.outside.after(durationMs, () -> change(part, "comes up", () -> part.up = true));
                break;
            case ZONE:
                Part moved = random.nextBoolean() ? vnf : device.part;
                String zone = ZONES.get(random.nextInt(ZONES.size()));
                change(moved, "is now in " + zone, () -> moved.moveTo(zone, rig.clock.step()));
                break;
            case CAPACITY:
                Part resized = random.nextBoolean() ? vnf : link;
                int amount = 20 + random.nextInt(200);
                change(resized, "now has " + amount,
                        () -> resized.with(resized == vnf ? "sfc.cpu" : "bandwidth", amount));
                break;
            case REBOOT:
            case CHANNEL:
                cut(device, fault == Fault.REBOOT, durationMs);
                break;
            case REFUSAL:
                rig.clock.log(() -> device.part + " starts refusing");
                device.refusingToMs = rig.clock.nowMs() + durationMs;
                break;
            case SILENCE:
                rig.clock.log(() -> device.part + " falls silent");
                device.stall(durationMs);
                rig.slowToMs = Math.max(rig.slowToMs, rig.clock.nowMs() + durationMs);
                break;
            case LATE_ANSWERS:
                rig.lateShare = 0.1;
                rig.slowToMs = Math.max(rig.slowToMs, rig.clock.nowMs() + durationMs + FakeSwitch.POLL_MS);
                rig.outside.after(durationMs, () -> rig.lateShare = 0);
                break;
            case HOST_MOVE:
                move(any(Kind.HOST), device.part, durationMs);
                break;
            case NEW_ADDRESS:
                Part host = any(Kind.HOST);
                rig.hosts.orElseThrow().announce(host, host.secondAddress);
                break;
            case WRONG_LOCATION:
                misplace(any(Kind.HOST), link, durationMs);
                break;
            case LOST_DELETES:
                device.losingDeletesToMs = rig.clock.nowMs() + durationMs;
                break;
            case IGNORED_ERRORS:
                device.ignoringToMs = rig.clock.nowMs() + durationMs;
                break;
            case NO_MASKS:
                device.refusesMasks = true;
                break;
            case NO_GROUPS:
                device.refusesGroups = true;
                break;
            case DEPOSAL:
                depose();
                break;
            default:
                crash(fault == Fault.RESTART);
        }
    }

    private void change(Part part, String what, Runnable change) {
        rig.clock.log(() -> part + " " + what);
        referee.disturb(part, change);
    }

    /** It may be long before the host says anything. */
    private void move(Part host, Part to, int quietMs) {
        change(host, "moves to " + to, () -> rig.world.move(host, to.name, random.nextBoolean()));
        rig.outside.after(quietMs, () -> rig.hosts.orElseThrow().announce(host, host.address));
    }

    /** ONOS loses a link that carries frames, and takes a flooded copy for the host itself. */
    private void misplace(Part host, Part link, int durationMs) {
        change(link, "is lost by ONOS", () -> link.lost = true);
        rig.outside.after(random.nextInt(durationMs + 1),
                () -> rig.hosts.orElseThrow().flood(host, link.ports.get(random.nextInt(2))));
        rig.outside.after(durationMs, () -> change(link, "is found again", () -> link.lost = false));
    }

    /** A switch that only loses its controller goes on forwarding. */
    private void cut(FakeSwitch device, boolean power, int durationMs) {
        if (!device.connected()) {
            return;
        }
        change(device.part, power ? "loses power" : "loses its controller", () -> {
            if (power) {
                device.part.up = false;
                device.wipe();
            }
            rig.setConnected(device, false);
        });
        rig.outside.after(durationMs, () -> change(device.part, "is back", () -> {
            device.part.up = true;
            rig.setConnected(device, true);
        }));
    }

    private void crash(boolean lone) {
        if (lone || random.nextBoolean()) {
            rig.crash(lone);
        } else {
            rig.store.crashAfter(1 + random.nextInt(12));
        }
    }

    /** The leader freezes, is replaced, wakes up and takes a request. */
    private void depose() {
        Leader old = rig.leader().orElseThrow();
        old.deciding.stall(1000);
        rig.depose(random.nextInt(900));
        old.decider.submit(Submission.add(List.of(operator.draw("deposed")), Set.of(), false))
                .thenRun(() -> rig.outside.run(() -> {
                    throw new AssertionError("a deposed leader acknowledges a request");
                }));
        rig.outside.after(LONGEST_MS, old::stop);
    }

    private Part any(Kind kind) {
        List<Part> parts = rig.world.all(kind);
        return parts.get(random.nextInt(parts.size()));
    }
}
