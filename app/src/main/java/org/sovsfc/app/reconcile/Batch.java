package org.sovsfc.app.reconcile;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.steering.Rule;

/** Rules that are sent to one switch together, all to be added or all to be removed. */
final class Batch {
    /** After a change of master ONOS can sit on a batch for 5 s. One that is silent for this long is taken for lost. */
    private static final long STRAY_MS = 10_000;

    /** How a batch went wrong. */
    enum Failure {
        REFUSED, SILENT,
        /** ONOS called it done, and the switch's table shows that it was not. */
        IGNORED
    }

    /** Whoever sent it. */
    interface Sender {
        /** If ONOS's word for this switch is not enough, reads its table and says true. */
        boolean verify(Consumer<Reading> check);

        void done(Batch batch);

        /** Nothing is known of the other rules. */
        void failed(Batch batch, Collection<Rule> rules, Failure how);

        /** It was given up, and has since been answered or lost. */
        void landed(Batch batch);
    }

    final boolean adding;
    final Map<Rule, Slot> rules;

    private final Loop loop;
    private final Sender sender;
    private final Map<Slot.Stray, Slot> strays = new LinkedHashMap<>();
    private boolean awaited = true;

    Batch(boolean adding, Map<Rule, Slot> rules, Loop loop, Sender sender) {
        this.adding = adding;
        this.rules = rules;
        this.loop = loop;
        this.sender = sender;
    }

    void send(Fabric fabric, DeviceId device, int timeoutMs) {
        rules.values().forEach(slot -> slot.inFlight = true);
        rules.forEach((rule, slot) -> slot.sent(rule));
        List<Rule> all = List.copyOf(rules.keySet());
        loop.after(timeoutMs, () -> {
            if (awaited) {
                giveUp();
                sender.failed(this, all, Failure.SILENT);
            }
        });
        Consumer<Collection<Rule>> answer = refused -> loop.run(() -> answered(refused));
        if (adding) {
            fabric.add(device, all, answer);
        } else {
            fabric.remove(device, all, answer);
        }
    }

    private void answered(Collection<Rule> refused) {
        if (!awaited || !refused.isEmpty() || !sender.verify(this::check)) {
            finish(refused, Failure.REFUSED);
        }
    }

    private void check(Reading reading) {
        finish(rules.keySet().stream().filter(rule -> adding ? !reading.has(rule) : reading.hasKeyOf(rule))
                .collect(Collectors.toList()), Failure.IGNORED);
    }

    private void finish(Collection<Rule> failed, Failure how) {
        if (!awaited) {
            sender.landed(this);
            return;
        }
        stopWaiting();
        if (failed.isEmpty()) {
            rules.forEach(this::confirm);
            sender.done(this);
        } else {
            sender.failed(this, failed, how);
        }
    }

    private void confirm(Rule rule, Slot slot) {
        if (adding) {
            slot.note(rule, Slot.Presence.CONFIRMED, loop.nowMs());
        } else {
            slot.removed(rule);
        }
    }

    void giveUp() {
        if (awaited) {
            stopWaiting();
            rules.forEach((rule, slot) -> strays.put(slot.strayed(rule, adding), slot));
            loop.after(STRAY_MS, () -> sender.landed(this));
        }
    }

    private void stopWaiting() {
        awaited = false;
        rules.values().forEach(slot -> slot.inFlight = false);
    }

    /** Takes it that ONOS has made its changes by now, or never will, and returns the slots that this concerns. */
    List<Slot> settle() {
        strays.forEach((stray, slot) -> slot.settled(stray));
        List<Slot> settled = List.copyOf(strays.values());
        strays.clear();
        return settled;
    }
}
