package org.sovsfc.engine.solve.adaptive;

import com.google.ortools.linearsolver.MPVariable;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;

/** A candidate in a linear relaxation. */
final class Column {
    final EmbeddingRequest request;
    final Candidate way;
    final MPVariable variable;
    /** How much of it the last solve took. */
    double value;

    Column(EmbeddingRequest request, Candidate way, MPVariable variable) {
        this.request = request;
        this.way = way;
        this.variable = variable;
    }
}
