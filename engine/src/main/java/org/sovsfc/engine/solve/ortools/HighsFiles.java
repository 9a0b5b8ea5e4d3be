package org.sovsfc.engine.solve.ortools;

import com.google.ortools.linearsolver.MPSolver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sovsfc.engine.solve.Deadline;

/**
 * Passes solutions to and from HiGHS in its own files. OR-Tools 9.15 cannot hand it a starting solution, and drops
 * what it has found when a time limit stops it.
 */
public final class HighsFiles {
    private static final String COLUMNS = "# Columns ";

    private HighsFiles() {
    }

    public static MipSolution solve(MPSolver solver, double[] start, double relativeGap, Deadline deadline) {
        // HiGHS takes the start only by way of completing it, rows included, for which it needs a continuous variable.
        solver.makeNumVar(0, 0, "");
        try {
            Path file = Files.createTempFile("sovsfc", ".sol");
            try {
                write(file, solver, Arrays.copyOf(start, solver.numVariables()));
                String parameters = "mip_rel_gap=" + relativeGap + "\nread_solution_file=" + file
                        + "\nsolution_file=" + file + "\nwrite_solution_to_file=true";
                return Backend.HIGHS.solve(solver, parameters, relativeGap, deadline) == MPSolver.ResultStatus.OPTIMAL
                        ? MipSolution.of(solver, MPSolver.ResultStatus.OPTIMAL)
                        : new MipSolution(false, Double.POSITIVE_INFINITY, read(file, solver.numVariables()));
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("lf-milp needs a temporary file", e);
        }
    }

    private static void write(Path file, MPSolver solver, double[] values) throws IOException {
        List<String> lines = new ArrayList<>(List.of("Model status", "Unknown", "", "# Primal solution values",
                "Feasible", "Objective 0", COLUMNS + values.length));
        Arrays.stream(solver.variables()).forEach(column -> lines.add(column.name() + " " + values[column.index()]));
        lines.add("# Rows " + solver.numConstraints());
        Arrays.stream(solver.constraints()).forEach(row -> lines.add(row.name() + " 0"));
        lines.addAll(List.of("", "# Dual solution values", "None"));
        Files.write(file, lines);
    }

    /** Null if the file holds no solution. */
    private static double[] read(Path file, int count) throws IOException {
        List<String> lines = Files.readAllLines(file);
        int heading = lines.indexOf(COLUMNS + count);
        return heading < 0 || !lines.subList(0, heading).contains("Feasible") ? null
                : lines.subList(heading + 1, heading + 1 + count).stream()
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1))).toArray();
    }
}
