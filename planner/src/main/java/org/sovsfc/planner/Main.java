package org.sovsfc.planner;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.planner.bench.BenchCommand;
import org.sovsfc.planner.evidence.VerifyCommand;
import org.sovsfc.planner.generate.GenerateCommand;
import org.sovsfc.planner.importer.ImportCommand;
import org.sovsfc.planner.netcfg.NetcfgCommand;
import org.sovsfc.planner.plan.CheckCommand;
import org.sovsfc.planner.plan.PlanCommand;
import org.sovsfc.planner.plan.WhatIfCommand;
import org.sovsfc.planner.study.StudyCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs one command. The exit status is 0 on success, 2 for unusable input, and 1 for any other failure. */
@Command(description = "Plans service function chains that stay inside their jurisdictions, without a controller.",
        scope = ScopeType.INHERIT, mixinStandardHelpOptions = true, sortOptions = false, showDefaultValues = true,
        abbreviateSynopsis = true, usageHelpWidth = 100,
        subcommands = {PlanCommand.class, WhatIfCommand.class, CheckCommand.class,
            ImportCommand.class, NetcfgCommand.class, GenerateCommand.class, StudyCommand.class,
            VerifyCommand.class, BenchCommand.class})
public final class Main {
    private Main() {
    }

    public static void main(String[] args) {
        UnpackedNatives.use();
        System.exit(run(new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8), args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = new CommandLine(new Main()).setCommandName(System.getProperty("sovsfc.name", "sovsfc"))
                .setOut(out).setErr(err).setExpandAtFiles(false)
                .registerConverter(SolverMethod.class, SolverMethod::parse)
                .setParameterExceptionHandler((e, typed) -> usageFault(e))
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    if (!(e instanceof InputException)) {
                        throw e;
                    }
                    err.println(e.getMessage());
                    return CommandLine.ExitCode.USAGE;
                });
        line.getCommandSpec().version("Sovereign SFC planner " + Main.class.getPackage().getImplementationVersion());
        try {
            return line.execute(args);
        } catch (OutOfMemoryError e) {
            err.println("out of memory; give Java more, as in JAVA_OPTS=-Xmx4g");
            return CommandLine.ExitCode.SOFTWARE;
        } finally {
            out.flush();
        }
    }

    private static int usageFault(ParameterException e) {
        CommandLine command = e.getCommandLine();
        command.getErr()
                .println(e.getCause() instanceof InputException ? e.getCause().getMessage() : e.getMessage());
        UnmatchedArgumentException.printSuggestions(e, command.getErr());
        command.getErr().println("See: " + command.getCommandSpec().qualifiedName() + " --help");
        return CommandLine.ExitCode.USAGE;
    }
}
