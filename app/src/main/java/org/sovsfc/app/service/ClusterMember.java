package org.sovsfc.app.service;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.AsyncChainService;
import org.sovsfc.app.log.LogArchive;
import org.sovsfc.app.log.LogCopies;
import org.sovsfc.app.onos.Onos;
import org.sovsfc.app.onos.OnosCluster;
import org.sovsfc.app.runtime.ThreadLoop;
import org.sovsfc.app.runtime.WorkerPool;
import org.sovsfc.app.wire.Call;
import org.sovsfc.app.wire.Messenger;

/** This node's part in the cluster: it stands for election, and holds a session while it is elected. */
public final class ClusterMember implements CallRouter.Leadership, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterMember.class);
    private static final long REVIEW_MS = 1000;
    private static final int WORKERS = 8;
    /** Explanations and what-if questions each take a core, so the rest wait their turn. */
    private static final int MOST_QUESTIONS_AT_ONCE = 2;

    final EventPublisher events;
    final CallRouter calls;

    private final Onos onos;
    private final OnosCluster cluster;
    private final ThreadLoop loop = new ThreadLoop("election", failure -> LOG.error("Could not take office", failure));
    private final ThreadLoop eventLoop = new ThreadLoop("events", failure -> LOG.warn("An event was lost", failure));
    private final ThreadLoop callLoop = new ThreadLoop("calls", failure -> LOG.warn("A call was held up", failure));
    /** Reads the other nodes' messages, which must not hold up the thread that ONOS's own share. */
    private final ThreadLoop inbox = new ThreadLoop("inbox", failure -> LOG.warn("A message was lost", failure));
    private final ThreadLoop logLoop = new ThreadLoop("log", failure -> LOG.error("The log failed", failure));
    private final WorkerPool workers = WorkerPool.growingWhileBlocked("call", WORKERS);
    private final WorkerPool questions = WorkerPool.fixed("question", MOST_QUESTIONS_AT_ONCE);
    private final NodeStatus status;
    private final ChainMirror mirror;
    private final LogArchive archive;
    private final List<Runnable> undo = new ArrayList<>();
    private volatile Optional<LeaderSession> session = Optional.empty();
    private volatile String trouble = "no node has been elected";
    private volatile boolean closed;

    public ClusterMember(Onos onos, Function<String, String> properties) {
        this.onos = onos;
        this.cluster = onos.cluster();
        status = new NodeStatus(new SettingWatch(onos.settings(), eventLoop));
        status.read(properties);
        Messenger messenger = new Messenger(cluster);
        events = new EventPublisher(messenger, eventLoop);
        mirror = new ChainMirror(messenger, eventLoop);
        archive = new LogArchive(Path.of(System.getProperty("sovsfc.log", System.getProperty("karaf.data", ".")
                + "/sovsfc-log")), peers(messenger), logLoop, () -> status.settings().logRetentionDays());
        messenger.register(LogCopies.class, archive);
        calls = new CallRouter(messenger, this, status::settings, callLoop, workers);
        PacketRouter packets = new PacketRouter(() -> session, mirror, messenger, eventLoop, status::settings);
        undo.add(onos.switches().start(status::settings));
        undo.add(cluster.join(() -> loop.run(this::review), bytes -> inbox.run(() -> messenger.receive(bytes))));
        undo.add(onos.packets().listen(packets::packet));
        loop.run(this::review);
        loop.every(() -> REVIEW_MS, this::review);
        workers.execute(status::loadSolver);
    }

    private static LogArchive.Peers peers(Messenger messenger) {
        return new LogArchive.Peers() {
            @Override
            public String self() {
                return messenger.self();
            }

            @Override
            public LogCopies node(String name) {
                return messenger.to(name, LogCopies.class);
            }

            @Override
            public void tellAll(Consumer<LogCopies> message) {
                messenger.tellOthers(LogCopies.class, message);
            }
        };
    }

    /** Takes the component's properties, by name. */
    public void configure(Function<String, String> properties) {
        int priority = status.settings().priority();
        status.read(properties);
        if (status.settings().priority() != priority) {
            loop.run(this::resign);
            loop.run(this::review);
        }
    }

    private synchronized void review() {
        if (closed) {
            return;
        }
        boolean elected = cluster.leader().equals(Optional.of(cluster.self()));
        if (!elected || session.filter(open -> open.over.isDone()).isPresent()) {
            resign();
        }
        if (!elected) {
            cluster.stand();
            cluster.leader().filter(node -> !node.equals(cluster.self())).ifPresent(mirror::follow);
        } else if (session.isEmpty()) {
            try {
                session = Optional.of(new LeaderSession(onos, status::settings, events, mirror, archive));
                LOG.info("This node decides");
            } catch (RuntimeException e) {
                trouble = "the chain store cannot be opened: " + e.getMessage();
                throw e;
            }
        }
    }

    private synchronized void resign() {
        session.ifPresent(open -> {
            open.close();
            LOG.info("This node no longer decides");
        });
        session = Optional.empty();
    }

    @Override
    public Optional<AsyncChainService> serviceFor(Call call) {
        return session.filter(open -> !open.over.isDone()).map(open -> {
            LeaderChainService all = new LeaderChainService(call, open, cluster.self(), status, workers, questions);
            return call.caller().tenant().isEmpty() ? all : new TenantChainService(call, open, all);
        });
    }

    @Override
    public long chainsDone() {
        return session.map(open -> open.reports.chainsDone()).orElse(0L);
    }

    @Override
    public String trouble() {
        return trouble;
    }

    /** Leaves every rule where it is, so traffic flows on. */
    @Override
    public void close() {
        closed = true;
        List.of(loop, callLoop, inbox).forEach(ThreadLoop::close);
        resign();
        undo.forEach(Runnable::run);
        List.of(eventLoop, logLoop).forEach(ThreadLoop::close);
        List.of(workers, questions).forEach(WorkerPool::close);
        calls.close();
    }
}
