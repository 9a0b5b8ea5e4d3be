package org.sovsfc.engine.solve.ortools;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.sovsfc.engine.solve.Deadline;

/** The solvers of OR-Tools that are used, each on one thread so that its runs repeat. */
public enum Backend {
    /** Without presolve and scaling it starts from its last basis when columns are added. */
    GLOP("use_preprocessing:false use_scaling:false"),
    SAT("num_workers:1 linearization_level:2 catch_sigint_signal:false absolute_gap_limit:0 "),
    HIGHS("output_flag=false\nmip_abs_gap=0\n");

    private static final long POLL_MS = 20;

    private final String parameters;

    Backend(String parameters) {
        this.parameters = parameters;
    }

    /** The caller must {@code delete} it. */
    public MPSolver create() {
        NativeLibraries.ensureLoaded();
        return Objects.requireNonNull(MPSolver.createSolver(name()), () -> "OR-Tools was built without " + this);
    }

    /** Solves with further parameters in the back end's own syntax, and interrupts it when cancelled. */
    public MPSolver.ResultStatus solve(MPSolver solver, String further, double relativeGap, Deadline deadline) {
        if (deadline.passed()) {
            return MPSolver.ResultStatus.NOT_SOLVED;
        }
        solver.setSolverSpecificParametersAsString(parameters + further);
        solver.setTimeLimit((long) Math.min(1e12, 1 + 1000 * deadline.secondsLeft()));
        MPSolverParameters common = new MPSolverParameters();
        common.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, relativeGap);
        AtomicBoolean running = new AtomicBoolean(true);
        Thread watcher = new Thread(() -> watch(solver, deadline, running), "sovsfc-solver-watch");
        watcher.setDaemon(true);
        watcher.start();
        try {
            return solver.solve(common);
        } catch (IllegalArgumentException e) {
            // HiGHS can end with a status for which the Java binding has no name.
            return MPSolver.ResultStatus.NOT_SOLVED;
        } finally {
            synchronized (running) {
                running.set(false);
                running.notifyAll();
            }
            common.delete();
        }
    }

    /** Holds the lock while it touches the solver, which may be deleted as soon as the solve has returned. */
    private static void watch(MPSolver solver, Deadline deadline, AtomicBoolean running) {
        synchronized (running) {
            try {
                while (running.get()) {
                    if (deadline.passed()) {
                        solver.interruptSolve();
                    }
                    running.wait(POLL_MS);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
