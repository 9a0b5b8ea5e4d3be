package org.sovsfc.app.service;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.Need;
import org.sovsfc.app.doctor.SettingChecks;
import org.sovsfc.app.onos.OnosSettings;
import org.sovsfc.app.runtime.Loop;

/** Warns of ONOS settings that endanger the chains' rules, and logs each when it has come to last. */
final class SettingWatch {
    private static final Logger LOG = LoggerFactory.getLogger(SettingWatch.class);
    private static final long INTERVAL_MS = 2000;

    private final OnosSettings onos;
    private List<Need> logged = List.of();

    SettingWatch(OnosSettings onos, Loop loop) {
        this.onos = onos;
        loop.every(() -> INTERVAL_MS, this::log);
    }

    Stream<String> warnings() {
        return unmet().stream().map(Need::toString);
    }

    private List<Need> unmet() {
        return Stream.of(SettingChecks.flows(onos.flows()), SettingChecks.groups(onos.keepsUnknownGroups()))
                .flatMap(List::stream).collect(Collectors.toList());
    }

    private void log() {
        List<Need> unmet = unmet();
        unmet.stream().filter(need -> !logged.contains(need)).forEach(need -> LOG.warn("{}", need));
        logged = unmet;
    }
}
