package org.sovsfc.engine.solve.milp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.DetourSearch;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.ortools.Backend;
import org.sovsfc.engine.solve.ortools.HighsFiles;
import org.sovsfc.engine.solve.ortools.MipSolution;
import org.sovsfc.engine.solve.problem.Assignment;
import org.sovsfc.engine.solve.problem.ClashGroups;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;
import org.sovsfc.engine.solve.problem.Incumbent;
import org.sovsfc.engine.solve.problem.StandbyLimits;

/**
 * What the integer programs share: admission, capacities, clashes, moves and the two objectives. A chain's ways enter
 * as whole candidates (equations 17 to 19) or as {@link LinkFlowVariables}.
 */
public final class IntegerProgram implements AutoCloseable {
    final EmbeddingProblem problem;
    final MPSolver solver;

    private final Backend backend;
    /** The back ends' tolerances are absolute, so the least weight is scaled to lie between one and ten. */
    private final double weightUnit;
    private final MPVariable[] admitted;
    /** By request: the ways taken add up to its admission. */
    private final MPConstraint[] wayRows;
    private final MPConstraint[] resourceRows;
    private final MPConstraint movesRow;
    private final List<Map<Candidate, MPVariable>> columns = new ArrayList<>();
    private final LinkFlowVariables[] flows;
    private final Map<MPVariable, Double> costs = new LinkedHashMap<>();
    private final ClashGroups<MPVariable> clashes = new ClashGroups<>();
    private final StandbyLimits<MPVariable> standby;

    public IntegerProgram(EmbeddingProblem problem, Backend backend) {
        this.problem = problem;
        this.backend = backend;
        solver = backend.create();
        standby = new StandbyLimits<>(problem);
        double leastWeight = problem.requests().stream().mapToDouble(EmbeddingRequest::weight)
                .filter(weight -> weight > 0).min().orElse(1);
        weightUnit = Math.pow(10, Math.floor(Math.log10(leastWeight)));
        int size = problem.requests().size();
        admitted = new MPVariable[size];
        wayRows = new MPConstraint[size];
        flows = new LinkFlowVariables[size];
        resourceRows = new MPConstraint[problem.graph().resourceCount()];
        movesRow = problem.limitsMoves() ? solver.makeConstraint(0, problem.maxMoves()) : null;
        for (EmbeddingRequest request : problem.requests()) {
            columns.add(new LinkedHashMap<>());
            admitted[request.index()] = solver.makeIntVar(request.required() ? 1 : 0, 1, "");
            wayRows[request.index()] = solver.makeConstraint(0, 0);
            wayRows[request.index()].setCoefficient(admitted[request.index()], -1);
        }
    }

    /** Lets the request take a candidate that it remembers; null and repeats are ignored. */
    public void allow(EmbeddingRequest request, Candidate candidate) {
        if (candidate == null || columns.get(request.index()).containsKey(candidate)) {
            return;
        }
        MPVariable column = way(request, request.movesTo(candidate));
        columns.get(request.index()).put(candidate, column);
        for (int i = 0; i < candidate.size(); i++) {
            use(column, candidate.resource(i), candidate.amount(i));
        }
        for (int k = 0; k < request.demand().stages(); k++) {
            visit(column, request, k, candidate.vnf(k));
        }
        standby.note(column, request, candidate);
        charge(column, candidate.cost());
    }

    /**
     * Lets every request take any way, but for its detours. Without routes, only its VNFs are chosen. Either
     * makes a relaxation.
     *
     * @return false if time ran out first
     */
    public boolean allowAll(boolean routes, Deadline deadline) {
        for (EmbeddingRequest request : problem.requests()) {
            if (deadline.passed()) {
                return false;
            }
            allow(request, request.current());
            if (request.demand().viable()) {
                flows[request.index()] = new LinkFlowVariables(this, request, way(request, request.current() != null),
                        routes);
            }
        }
        return true;
    }

    private MPVariable way(EmbeddingRequest request, boolean move) {
        MPVariable way = solver.makeBoolVar("");
        wayRows[request.index()].setCoefficient(way, 1);
        if (move) {
            charge(way, problem.movePenalty());
            if (movesRow != null) {
                movesRow.setCoefficient(way, 1);
            }
        }
        return way;
    }

    void use(MPVariable variable, int resource, double amount) {
        if (resource == Graph.NONE || amount == 0 || problem.graph().capacity(resource) == Double.POSITIVE_INFINITY) {
            return;
        }
        if (resourceRows[resource] == null) {
            resourceRows[resource] = solver.makeConstraint(-MPSolver.infinity(), problem.room(resource) + 1e-9);
        }
        resourceRows[resource].setCoefficient(variable, amount);
    }

    void visit(MPVariable variable, EmbeddingRequest request, int stage, int vnf) {
        clashes.note(variable, request, stage, vnf);
    }

    void charge(MPVariable variable, double cost) {
        costs.merge(variable, cost, Double::sum);
    }

    /**
     * The paper's two phases (section IV-A).
     *
     * @return what the first phase proved about the most weight
     */
    double solveBothPhases(Incumbent incumbent, SolverOptions options, Deadline deadline) {
        double bound = maximiseWeight(incumbent, "", deadline);
        if (!options.admissionOnly()) {
            minimiseCost(incumbent, "", 1e-4, deadline);
        }
        return bound;
    }

    /**
     * Equation 1, starting from the incumbent and improving it.
     *
     * @return what was proved about the most weight
     */
    public double maximiseWeight(Incumbent incumbent, String parameters, Deadline deadline) {
        allowForks(incumbent.best());
        aimAtWeight();
        return improve(incumbent, parameters, 0, deadline).bound() * weightUnit;
    }

    /** Bounds the weight by looking only for more than the incumbent's, which is all that a relaxation is good for. */
    public double boundAbove(Incumbent incumbent, String parameters, Deadline deadline) {
        aimAtWeight();
        requireWeight(incumbent.nextWeight());
        addSharedLimits();
        MipSolution answer = MipSolution.of(solver, backend.solve(solver, parameters, 0, deadline));
        return answer.infeasible() ? incumbent.best().weight() : answer.bound() * weightUnit;
    }

    /**
     * Equations 2, 11 and 20, starting from the incumbent and improving it.
     *
     * @return what was proved about the least cost
     */
    public double minimiseCost(Incumbent incumbent, String parameters, double relativeGap, Deadline deadline) {
        allowForks(incumbent.best());
        requireWeight(incumbent.best().weight());
        MPObjective objective = solver.objective();
        objective.clear();
        costs.forEach(objective::setCoefficient);
        objective.setMinimization();
        double bound = improve(incumbent, parameters, relativeGap, deadline).bound();
        return Double.isFinite(bound) ? bound * (1 - relativeGap) : 0;
    }

    /** No values of the link flows stand for such a way. */
    private void allowForks(Assignment start) {
        problem.requests().stream().filter(request -> request.demand().forks())
                .forEach(request -> allow(request, start.get(request)));
    }

    private void aimAtWeight() {
        MPObjective objective = solver.objective();
        problem.requests().forEach(request ->
                objective.setCoefficient(admitted[request.index()], request.weight() / weightUnit));
        objective.setMaximization();
    }

    private void requireWeight(double weight) {
        MPConstraint row = solver.makeConstraint(weight / weightUnit * (1 - 1e-10), MPSolver.infinity());
        problem.requests().forEach(request ->
                row.setCoefficient(admitted[request.index()], request.weight() / weightUnit));
    }

    private MipSolution improve(Incumbent incumbent, String parameters, double relativeGap, Deadline deadline) {
        addSharedLimits();
        double[] start = valuesOf(incumbent.best());
        MipSolution answer;
        if (backend == Backend.HIGHS) {
            answer = HighsFiles.solve(solver, start, relativeGap, deadline);
        } else {
            solver.setHint(solver.variables(), start);
            answer = MipSolution.of(solver, backend.solve(solver, parameters, relativeGap, deadline));
        }
        if (answer.found()) {
            incumbent.offer(assignment(answer));
        }
        return answer;
    }

    /** All the assignment's ways must be allowed. */
    private double[] valuesOf(Assignment start) {
        double[] values = new double[solver.numVariables()];
        for (EmbeddingRequest request : problem.requests()) {
            Candidate way = start.get(request);
            if (way != null) {
                MPVariable column = columns.get(request.index()).get(way);
                values[admitted[request.index()].index()] = 1;
                (column != null ? List.of(column) : flows[request.index()].variablesOf(way))
                        .forEach(variable -> values[variable.index()] = 1);
            }
        }
        return values;
    }

    private void addSharedLimits() {
        standby.drain((mbps, limit) -> mbps.forEach(
                solver.makeConstraint(-MPSolver.infinity(), limit + 1e-9)::setCoefficient));
        clashes.drain(group -> {
            MPConstraint row = solver.makeConstraint(0, 1);
            group.forEach(variable -> row.setCoefficient(variable, 1));
        });
    }

    /** The solution, less any way that fits only within the back end's looser tolerance. */
    private Assignment assignment(MipSolution answer) {
        Assignment assignment = new Assignment(problem);
        List<EmbeddingRequest> forksLast = new ArrayList<>(problem.requests());
        forksLast.sort(Comparator.comparing(request -> request.demand().forks()));
        for (EmbeddingRequest request : forksLast) {
            if (answer.takes(admitted[request.index()])) {
                columns.get(request.index()).entrySet().stream().filter(column -> answer.takes(column.getValue()))
                        .map(Map.Entry::getKey).findAny()
                        .or(() -> flows[request.index()].way(answer, assignment.ledger())
                                .flatMap(way -> DetourSearch.cover(way, assignment.ledger(), Prices.COST)))
                        .ifPresent(way -> assignment.admit(request, request.remember(way)));
            }
        }
        return assignment;
    }

    @Override
    public void close() {
        solver.delete();
    }
}
