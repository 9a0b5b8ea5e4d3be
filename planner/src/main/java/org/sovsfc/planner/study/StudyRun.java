package org.sovsfc.planner.study;

import com.google.auto.value.AutoValue;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.planner.console.VerifiedPlan;

/** One solve of one draw. */
@AutoValue
abstract class StudyRun {
    /** What a solve was for. */
    enum Kind {
        /** The draw with every zone rule lifted. */
        UNCONSTRAINED,
        /** The same draw as it is. */
        SOVEREIGN,
        /** A method's first solve of a draw. */
        STATIC,
        /** The same solver's next solve, after some chains were replaced. */
        CHURN
    }

    abstract Kind kind();

    abstract SolverMethod method();

    abstract double load();

    abstract long seed();

    abstract int chains();

    abstract int admitted();

    /** Not a number where the method proved none. */
    abstract double upperBound();

    abstract boolean optimal();

    abstract double cpuPercent();

    abstract double seconds();

    static StudyRun of(Kind kind, SolverMethod method, double load, long seed, VerifiedPlan solved) {
        Plan plan = solved.plan();
        return new AutoValue_StudyRun(kind, method, load, seed, solved.scenario().chains().size(),
                plan.admitted().size(),
                plan.upperBound().orElse(Double.NaN), plan.optimal(solved.scenario()),
                100 * solved.cpuUsed(vnf -> true) / solved.cpuCapacity(vnf -> true), solved.seconds());
    }

    double admittedPercent() {
        return 100.0 * admitted() / chains();
    }
}
