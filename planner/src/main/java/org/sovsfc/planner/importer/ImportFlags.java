package org.sovsfc.planner.importer;

import java.util.List;
import java.util.Map;
import org.sovsfc.planner.console.NumberOption;
import picocli.CommandLine.Option;

/** What a topology file cannot say. */
final class ImportFlags {
    @Option(names = "--country", paramLabel = "NODE=COUNTRY", split = ",",
            description = "A node's country, whatever the file says.")
    Map<String, String> countries;

    @Option(names = "--link-mbps", paramLabel = "RATE", converter = NumberOption.Mbps.class,
            description = "Capacity of the links for which the file gives none.")
    double linkMbps = 1000;

    @Option(names = "--link-zones", description = "Gives each link the countries under its straight line, an estimate.")
    boolean linkZones;

    @Option(names = "--vnf-nodes", paramLabel = "NODE|COUNTRY", split = ",",
            description = "The nodes that host VNFs, if not all.")
    List<String> vnfNodes;

    @Option(names = "--cpu", paramLabel = "UNITS", converter = NumberOption.Positive.class,
            description = "CPU units of each hosting node.")
    double cpu = 2500;

    @Option(names = "--demands", description = "Makes a chain of each of the file's demands.")
    boolean demands;

    @Option(names = "--functions", paramLabel = "NAME", split = ",", description = "Their functions, or none.")
    List<String> functions = List.of("FW");

    @Option(names = "--scale", paramLabel = "X", converter = NumberOption.Positive.class,
            description = "Mbps for each unit of demand.")
    double scale = 1;

    @Option(names = "--process-in", paramLabel = "ZONE", split = ",",
            description = "Where they may be processed: countries, eu, eea, or source for each chain's own country.")
    List<String> processIn;

    @Option(names = "--transit-in", paramLabel = "ZONE", split = ",", description = "Where they may pass.")
    List<String> transitIn;

    @Option(names = "--avoid", paramLabel = "ZONE", split = ",", description = "Where they may not.")
    List<String> avoid;
}
