package org.sovsfc.planner.bench;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.sovsfc.engine.format.Json;

/** One run of {@code plan} as a user starts it, measured from outside. */
final class PlanProcess {
    private static final int POLL_MS = 50;
    private static final double TICKS_PER_SECOND = 100;

    final double seconds;
    final double cpuSeconds;
    /** The most resident memory that Linux had counted by the last look. */
    final double peakMegabytes;
    final JsonObject summary;

    PlanProcess(Path script, Path scenario, Path result, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(script.toString(), "plan",
                scenario.toAbsolutePath().toString(), "-o", result.toAbsolutePath().toString()));
        command.addAll(List.of(options));
        double cpuBefore = cpuSecondsOfEndedChildren();
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT).start();
        double peak = 0;
        while (!process.waitFor(POLL_MS, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, megabytes(process));
        }
        seconds = (System.nanoTime() - start) / 1e9;
        cpuSeconds = cpuSecondsOfEndedChildren() - cpuBefore;
        peakMegabytes = peak;
        if (process.exitValue() != 0) {
            throw new IOException(String.join(" ", command) + " ended with status " + process.exitValue());
        }
        summary = Json.parse(Files.readString(result)).getAsJsonObject().getAsJsonObject("summary");
    }

    /** The fields cutime and cstime of proc(5), counted from the end of the command's name. */
    private static double cpuSecondsOfEndedChildren() throws IOException {
        String stat = Files.readString(Path.of("/proc/self/stat"));
        String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ");
        return (Long.parseLong(fields[13]) + Long.parseLong(fields[14])) / TICKS_PER_SECOND;
    }

    private static double megabytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6).sum();
        } catch (IOException e) {
            return 0; // It has just ended.
        }
    }

    double number(String field) {
        return summary.get(field).getAsDouble();
    }
}
