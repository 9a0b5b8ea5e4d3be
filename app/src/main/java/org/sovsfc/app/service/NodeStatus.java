package org.sovsfc.app.service;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.solve.ortools.NativeLibraries;

/** The settings that this node runs with, and what is wrong with them or with its solver. */
final class NodeStatus {
    private static final Logger LOG = LoggerFactory.getLogger(NodeStatus.class);

    private final SettingWatch onosSettings;
    private volatile Settings settings = Settings.DEFAULTS;
    private volatile Optional<String> solverFault = Optional.empty();
    private volatile Optional<String> propertyWarning = Optional.empty();

    NodeStatus(SettingWatch onosSettings) {
        this.onosSettings = onosSettings;
    }

    /** Ahead of the first request that needs it, and so that a failure is known at once. */
    void loadSolver() {
        try {
            NativeLibraries.ensureLoaded();
            LOG.info("The solver is loaded");
        } catch (RuntimeException | LinkageError e) {
            LOG.error("THE SOLVER CANNOT BE LOADED, so chains are admitted greedily and some that fit may be rejected",
                    e);
            solverFault = Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** While one property cannot be read, all stay as they were. */
    void read(Function<String, String> properties) {
        try {
            settings = Settings.read(properties);
            propertyWarning = Optional.empty();
            LOG.info("Now running with {}", settings);
        } catch (InputException e) {
            LOG.error("No change of properties takes effect: {}", e.getMessage());
            propertyWarning = Optional.of("no change of the app's properties takes effect: " + e.getMessage());
        }
    }

    Settings settings() {
        return settings;
    }

    Optional<String> solverFault() {
        return solverFault;
    }

    Stream<String> warnings() {
        Optional<String> solverWarning =
                solverFault.map(cause -> "the solver cannot be loaded, so admission is greedy: " + cause);
        return Stream.of(solverWarning.stream(), propertyWarning.stream(), onosSettings.warnings())
                .flatMap(Function.identity());
    }
}
