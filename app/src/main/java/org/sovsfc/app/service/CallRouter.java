package org.sovsfc.app.service;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.AsyncChainService;
import org.sovsfc.api.Caller;
import org.sovsfc.api.ChainException;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.wire.Call;
import org.sovsfc.app.wire.CallResult;
import org.sovsfc.app.wire.Invocation;
import org.sovsfc.app.wire.Messages;
import org.sovsfc.app.wire.Messenger;
import org.sovsfc.engine.InputException;

/**
 * Takes each call to whichever node decides, and again if that node goes before it answers. No thread waits for an
 * answer: the open calls live on one loop, and the work and the callers' callbacks run on the workers.
 */
final class CallRouter implements Messages.Calls, AutoCloseable {
    static final long POLL_MS = 100;
    /** How long a call looks for a deciding node. */
    static final long ELECTION_PATIENCE_MS = 30_000;
    /** How often a deciding node tells the nodes that wait for it that it is getting on. */
    static final long PROGRESS_MS = 5000;

    private static final Logger LOG = LoggerFactory.getLogger(CallRouter.class);

    /** This node's part in deciding. */
    interface Leadership {
        /** What carries the call out, if this node decides. It cancels its answer if the node ceases to. */
        Optional<AsyncChainService> serviceFor(Call call);

        /** How many chains the open loads and removals have dealt with here. */
        long chainsDone();

        /** Why there may be no node that decides. */
        String trouble();
    }

    private final Messenger messenger;
    private final Leadership leadership;
    private final Supplier<Settings> settings;
    private final Loop loop;
    private final Executor workers;
    private final Set<CompletableFuture<Object>> unanswered = ConcurrentHashMap.newKeySet();
    private final Map<String, OpenCall> sent = new HashMap<>();
    /** The nodes that wait for this one, by ticket. */
    private final Map<String, String> served = new ConcurrentHashMap<>();
    private long chainsDone;
    private volatile boolean closed;

    CallRouter(Messenger messenger, Leadership leadership, Supplier<Settings> settings, Loop loop, Executor workers) {
        this.messenger = messenger;
        this.leadership = leadership;
        this.settings = settings;
        this.loop = loop;
        this.workers = workers;
        messenger.register(Messages.Calls.class, this);
        loop.every(() -> POLL_MS, this::review);
        loop.every(() -> PROGRESS_MS, this::tellOfProgress);
    }

    AsyncChainService serviceFor(Caller caller) {
        return Invocation.capture(AsyncChainService.class, invocation -> {
            OpenCall open = new OpenCall(Call.of(caller, invocation));
            unanswered.add(open.answer);
            open.answer.whenComplete((value, failure) -> unanswered.remove(open.answer));
            if (closed) {
                close();
            }
            loop.run(() -> send(open));
            return open.answer;
        });
    }

    private void send(OpenCall open) {
        String ticket = UUID.randomUUID().toString();
        sent.put(ticket, open);
        open.parts.clear();
        waitAnew(open);
        try {
            open.node = messenger.leader().orElse(messenger.self());
            messenger.to(open.node, Messages.Calls.class, () -> declined(ticket, true))
                    .call(messenger.self(), ticket, open.call);
        } catch (RuntimeException e) {
            report(this, ticket, open.call, e);
        }
    }

    private void waitAnew(OpenCall open) {
        open.replyDueMs = loop.nowMs() + 2 * (settings.get().discoveryGraceMs() + ELECTION_PATIENCE_MS)
                + 4L * settings.get().timeLimitMs();
    }

    private void tellOfProgress() {
        long before = chainsDone;
        chainsDone = served.isEmpty() ? 0 : leadership.chainsDone();
        if (chainsDone != before) {
            served.forEach((ticket, node) -> messenger.to(node, Messages.Calls.class).working(ticket));
        }
    }

    /** A node that has gone sends no word of it. */
    private void review() {
        try {
            sent.forEach(this::review);
        } catch (ChainException noStore) {
            sent.forEach((ticket, open) -> report(this, ticket, open.call, noStore));
        }
    }

    private void review(String ticket, OpenCall open) {
        if (open.node.equals(messenger.self())) {
            return;
        }
        if (loop.nowMs() >= open.replyDueMs) {
            unavailable(this, ticket, "node " + open.node + " did not answer");
        } else if (!messenger.leader().equals(Optional.of(open.node))) {
            declined(ticket, true);
        }
    }

    @Override
    public void call(String from, String ticket, Call call) {
        LOG.debug("The call {} of {} came from node {}", call.invocation(), call.caller(), from);
        Messages.Calls prober = messenger.to(from, Messages.Calls.class);
        workers.execute(() -> leadership.serviceFor(call).ifPresentOrElse(service -> {
            boolean local = from.equals(messenger.self());
            if (!local) {
                served.put(ticket, from);
            }
            CompletableFuture.completedFuture(service)
                    .thenCompose(any -> (CompletableFuture<?>) call.invocation().on(service))
                    .thenApply(value -> CallResult.of(call, value))
                    .thenAcceptAsync(all -> answer(prober, ticket, local ? List.of(all) : all.parts()), workers)
                    .whenComplete((done, failure) -> {
                        served.remove(ticket);
                        if (failure != null) {
                            report(prober, ticket, call,
                                    failure instanceof CompletionException ? failure.getCause() : failure);
                        }
                    });
        }, () -> prober.declined(ticket, false)));
    }

    private static void answer(Messages.Calls prober, String ticket, List<CallResult> parts) {
        if (parts.size() == 1) {
            prober.answered(ticket, parts.get(0));
            return;
        }
        for (int part = 0; part < parts.size(); part++) {
            prober.answeredInPart(ticket, part, parts.size(), parts.get(part));
        }
    }

    private static void report(Messages.Calls prober, String ticket, Call call, Throwable failure) {
        if (failure instanceof ChainException) {
            prober.failed(ticket, ((ChainException) failure).kind(), failure.getMessage());
        } else if (failure instanceof InputException) {
            prober.failed(ticket, ChainException.Kind.INVALID, failure.getMessage());
        } else if (!(failure instanceof CancellationException)) {
            LOG.error("The call {} of {} failed", call.invocation(), call.caller(), failure);
            unavailable(prober, ticket, "the call failed in the controller"
                    + (call.caller().tenant().isPresent() ? "" : " (" + failure + ")"));
        } else if (call.repeated()) {
            // A request that itself brings the decider down must not do so for ever.
            unavailable(prober, ticket, "the deciding node had to start again");
        } else {
            prober.declined(ticket, true);
        }
    }

    private static void unavailable(Messages.Calls prober, String ticket, String message) {
        prober.failed(ticket, ChainException.Kind.UNAVAILABLE, message + "; see the ONOS log");
    }

    @Override
    public void answered(String ticket, CallResult result) {
        replied(ticket, open -> workers.execute(() -> open.answer.complete(result.value())));
    }

    @Override
    public void answeredInPart(String ticket, int part, int parts, CallResult result) {
        heardOf(ticket, open -> {
            open.parts.put(part, result);
            if (open.parts.size() == parts) {
                answered(ticket, CallResult.joined(open.parts.values()));
            }
        });
    }

    @Override
    public void working(String ticket) {
        heardOf(ticket, open -> { });
    }

    private void heardOf(String ticket, Consumer<OpenCall> action) {
        loop.run(() -> Optional.ofNullable(sent.get(ticket)).ifPresent(action.andThen(this::waitAnew)));
    }

    @Override
    public void failed(String ticket, ChainException.Kind kind, String message) {
        replied(ticket, open -> fail(open, kind, message));
    }

    @Override
    public void declined(String ticket, boolean begun) {
        replied(ticket, open -> {
            open.call = begun ? open.call.again() : open.call;
            if (++open.refusals * POLL_MS >= ELECTION_PATIENCE_MS) {
                fail(open, ChainException.Kind.UNAVAILABLE, leadership.trouble());
            } else {
                loop.after(POLL_MS, () -> send(open));
            }
        });
    }

    /** Only the first reply to a ticket counts. */
    private void replied(String ticket, Consumer<OpenCall> action) {
        loop.run(() -> Optional.ofNullable(sent.remove(ticket)).ifPresent(action));
    }

    private void fail(OpenCall open, ChainException.Kind kind, String message) {
        workers.execute(() -> open.answer.completeExceptionally(new ChainException(kind, message)));
    }

    /** Fails every call that has no answer yet, and all later ones. */
    @Override
    public void close() {
        closed = true;
        unanswered.forEach(answer -> answer.completeExceptionally(
                new ChainException(ChainException.Kind.UNAVAILABLE, "the app is stopping")));
    }

    private final class OpenCall {
        final CompletableFuture<Object> answer = new CompletableFuture<>();
        final Map<Integer, CallResult> parts = new TreeMap<>();
        Call call;
        String node = messenger.self();
        long replyDueMs;
        int refusals;

        OpenCall(Call call) {
            this.call = call;
        }
    }
}
