package org.sovsfc.app.service;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ReportFormat;
import org.sovsfc.api.RequestOption;
import org.sovsfc.app.decide.AdmissionResult;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.decide.Drained;
import org.sovsfc.app.decide.Submission;
import org.sovsfc.app.doctor.SolverChecks;
import org.sovsfc.app.network.Declaration;
import org.sovsfc.app.perimeter.Perimeter;
import org.sovsfc.app.report.ChainQuestions;
import org.sovsfc.app.report.ChainReports;
import org.sovsfc.app.report.LiveScenario;
import org.sovsfc.app.report.Metrics;
import org.sovsfc.app.report.NetworkReports;
import org.sovsfc.app.runtime.Doc;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.store.Snapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.ChainCheck;
import org.sovsfc.engine.format.ChainFile;
import org.sovsfc.engine.format.ChainJson;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.format.Text;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.whatif.WhatIf;

/** Answers calls on the deciding node, on the caller's thread. */
final class LeaderChainService {
    /** Explanations and what-if questions each take a core, so the rest wait their turn. */
    private static final int MOST_QUESTIONS_AT_ONCE = 2;

    private final LeaderSession session;
    private final Decider decider;
    private final String self;
    private final Supplier<Settings> settings;
    private final Supplier<List<String>> nodeWarnings;
    private final Supplier<Optional<String>> solverFault;
    private final Metrics metrics = new Metrics();
    private final Semaphore questions = new Semaphore(MOST_QUESTIONS_AT_ONCE, true);
    private final Set<CompletableFuture<?>> awaited = ConcurrentHashMap.newKeySet();

    LeaderChainService(LeaderSession session, String self, Supplier<Settings> settings,
            Supplier<List<String>> nodeWarnings,
         Supplier<Optional<String>> solverFault) {
        this.session = session;
        this.decider = session.decider;
        this.self = self;
        this.settings = settings;
        this.nodeWarnings = nodeWarnings;
        this.solverFault = solverFault;
        session.over.thenRun(() -> awaited.forEach(answer -> answer.cancel(false)));
    }

    LeaderSession session() {
        return session;
    }

    /** Throws a {@link CancellationException} if the term ends first. */
    String answer(Call call, Doc asked) {
        try {
            return dispatch(call, asked).toString();
        } catch (InputException e) {
            throw new ChainException(ChainException.Kind.INVALID, e.getMessage());
        }
    }

    private Object dispatch(Call call, Doc asked) {
        boolean repeated = asked.flag("repeated");
        switch (call) {
            case ADD:
                return submit(Submission.add(List.of(request(asked)), options(asked), repeated), asked).get(0);
            case PUT:
                return submit(Submission.put(request(asked), options(asked)), asked).get(0);
            case UPDATE:
                JsonObject changes = Json.parse(asked.text("chain")).getAsJsonObject();
                return submit(Submission.update(name(asked), chain -> ChainJson.patch(chain, changes), options(asked)),
                        asked).get(0);
            case LOAD:
                return new Doc().put("chains", submit(Submission.add(read(asked), options(asked), repeated), asked));
            case REMOVE:
                return remove(asked.texts("ids", Text::clean), repeated);
            case OPTIMIZE:
                return optimize(asked);
            case ADD_VNF:
                await(decider.declare(Declaration.read(Json.parse(asked.text("vnf"))), repeated));
                return "";
            case REMOVE_VNF:
                await(decider.undeclare(name(asked), repeated));
                return "";
            case DRAIN_VNF:
                return drain(name(asked), asked.flag("draining"));
            default:
                return report(call, asked);
        }
    }

    private Object report(Call call, Doc asked) {
        switch (call) {
            case CHAINS:
                return new Doc().put("chains", decider.snapshot().chains().stream().map(ChainReports::of));
            case CHAIN:
                return new Doc().put("chain", decider.find(name(asked)).map(this::detailed));
            case EXPLAIN:
                return solve(options -> ChainQuestions.explain(decider.snapshot(), decider.require(name(asked)),
                        options));
            case EXPLAIN_REQUEST:
                return solve(options -> ChainQuestions.explain(decider.snapshot(), request(asked), options));
            case FORBIDDEN:
                return ChainQuestions.forbidden(decider.site().network(), request(asked));
            case WHAT_IF:
                return solve(options -> WhatIf.run(LiveScenario.solvable(decider.snapshot()), question(asked),
                        options));
            case AUDIT:
                return session.audits.audit(asked.maybeText("tenant").map(this::knownTenant))
                        .render(ReportFormat.valueOf(asked.text("format")));
            case DOCTOR:
                return session.doctor.examine(SolverChecks.of(solverFault.get(), decider.solverFailure())).toJson();
            case SCENARIO:
                return Json.pretty(LiveScenario.export(decider.snapshot()));
            case NETWORK:
                return docs(decider.snapshot()).network(self);
            case ZONES:
                return docs(decider.snapshot()).zones();
            case VNFS:
                return docs(decider.snapshot()).vnfs();
            default:
                Snapshot snapshot = decider.snapshot();
                return metrics.render(snapshot, docs(snapshot), session.audits.verdicts());
        }
    }

    private Doc detailed(StoredChain chain) {
        Optional<Perimeter> around = decider.perimeter(chain.id());
        return ChainReports.detailed(chain, session.counters.traffic(chain, around.map(Perimeter::sideGates)
                .orElse(List.of())))
                .put("dropped", around.map(Perimeter::fences).map(session.counters::dropped));
    }

    private List<Doc> submit(Submission submission, Doc asked) {
        AdmissionResult answer = await(decider.submit(submission));
        List<String> notes = new ArrayList<>(serviceWarnings());
        if (options(asked).contains(RequestOption.DRY_RUN)) {
            notes.add("this was a dry run: nothing has changed");
        } else {
            metrics.count(answer);
        }
        return ChainReports.answered(answer, notes);
    }

    private List<Chain> read(Doc asked) {
        // Right after a restart zones may be undiscovered; the decider checks them again when it can.
        boolean discovered = decider.isReady();
        return ChainFile.read(Base64.getDecoder().decode(asked.text("file")),
                chain -> discovered ? ChainCheck.faults(chain, decider.site().vocabulary()) : List.of());
    }

    private String remove(List<String> ids, boolean repeated) {
        List<StoredChain> left = await(decider.remove(ids, repeated));
        if (!left.isEmpty()) {
            throw new ChainException(ChainException.Kind.UNAVAILABLE, "a switch has yet to give up the rules of "
                    + left.stream().map(StoredChain::id).collect(Collectors.joining(", "))
                    + "; the removal is stored, and ends when the switch answers or is removed from ONOS");
        }
        return "";
    }

    private Doc optimize(Doc asked) {
        OptionalInt maxMoves = asked.maybeInteger("maxMoves");
        if (maxMoves.orElse(0) < 0) {
            throw new InputException("the most moves must be 0 or more");
        }
        Scenario before = LiveScenario.solvable(decider.snapshot());
        double cost = Plan.of(before.embeddings(), Map.of(), OptionalDouble.empty()).cost(before);
        AdmissionResult answer = await(decider.optimize(maxMoves, options(asked)));
        boolean dryRun = options(asked).contains(RequestOption.DRY_RUN);
        if (!dryRun) {
            metrics.count(answer);
        }
        return new Doc().put("dryRun", dryRun).put("moved", answer.moved())
                .put("admitted", answer.chains().stream().filter(chain -> !chain.waiting()).map(StoredChain::id))
                .put("preempted", answer.preempted())
                .put("waiting", answer.chains().stream().filter(StoredChain::waiting).map(StoredChain::id))
                .put("costBefore", cost).put("costAfter", Math.max(0, cost + answer.costChange()))
                .put("seconds", answer.decisionMs() / 1000);
    }

    private Doc drain(String vnf, boolean draining) {
        Drained drained = await(decider.drain(vnf, draining));
        return new Doc().put("vnf", vnf).put("draining", draining).put("moved", drained.moved())
                .put("stuck", drained.stuck().entrySet().stream().map(each -> new Doc().put("id", each.getKey())
                        .put("reason", each.getValue().reason()).put("detail", each.getValue().detail())));
    }

    private JsonObject solve(Function<SolverOptions, JsonObject> question) {
        questions.acquireUninterruptibly();
        try {
            return question.apply(settings.get().options(session.over::isDone));
        } finally {
            questions.release();
        }
    }

    /** A report on a misspelt tenant would be empty, and so look clean. */
    private String knownTenant(String typed) {
        Set<String> tenants = decider.snapshot().chains().stream().map(chain -> chain.request().tenant())
                .collect(Collectors.toCollection(TreeSet::new));
        if (!tenants.contains(Text.clean(typed))) {
            throw new ChainException(ChainException.Kind.NOT_FOUND, Suggest.unknown("tenant", typed, tenants));
        }
        return Text.clean(typed);
    }

    private NetworkReports docs(Snapshot snapshot) {
        List<String> warnings = new ArrayList<>(serviceWarnings());
        if (!decider.isReady()) {
            warnings.add("requests wait until the network of the stored chains has been discovered again");
        }
        warnings.addAll(session.doctor.warnings());
        warnings.addAll(session.audits.warnings());
        session.reconciler.coarselyFenced().forEach(device -> warnings.add("switch "
                + snapshot.site().switches().label(device) + " refuses a fence with masked ports, so a coarser fence "
                + "drops all ports of that protocol between the chain's ends; use single ports in its match"));
        return new NetworkReports(snapshot, warnings);
    }

    private List<String> serviceWarnings() {
        return Stream.concat(nodeWarnings.get().stream(), decider.solverFailure().stream()
                .map(cause -> "the solver failed, so admission is greedy: " + cause)).collect(Collectors.toList());
    }

    private <T> T await(CompletableFuture<T> answer) {
        awaited.add(answer);
        try {
            if (session.over.isDone()) {
                answer.cancel(false);
            }
            return answer.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof ChainException ? (ChainException) e.getCause() : e;
        } finally {
            awaited.remove(answer);
        }
    }

    private static String name(Doc asked) {
        return Text.clean(asked.text("name"));
    }

    private static Chain request(Doc asked) {
        return ChainJson.read(Json.parse(asked.text("chain")));
    }

    private static JsonObject question(Doc asked) {
        JsonElement question = Json.parse(asked.text("question"));
        if (!question.isJsonObject()) {
            throw new InputException("a question must be a JSON object, such as {\"ask\": \"sovereignty\"}");
        }
        return question.getAsJsonObject();
    }

    private static Set<RequestOption> options(Doc asked) {
        return Set.copyOf(asked.texts("options", RequestOption::valueOf));
    }
}
