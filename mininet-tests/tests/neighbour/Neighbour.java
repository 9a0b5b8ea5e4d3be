package org.example.neighbour;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.sovsfc.api.AsyncChainService;
import org.sovsfc.api.Caller;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainListener;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.ChainService;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.ReportFormat;
import org.sovsfc.api.WhatIfQuestion;

/** Another app's bundle: it requests a chain, and writes down what it hears in the file that its manifest names. */
public final class Neighbour implements BundleActivator {
    private final ChainListener listener =
            event -> note(event.type() + " " + event.chain().id() + " " + event.chain().state());
    private Path notes;
    private ChainService chains;

    @Override
    public void start(BundleContext context) {
        notes = Path.of(context.getBundle().getHeaders().get("Notes"));
        chains = context.getService(context.getServiceReference(ChainService.class));
        chains.addListener(listener);
        ChainRequest request = ChainRequest.of("payroll", "h-lisbon", "h-warsaw", "FW,DPI").with("mbps", 50);
        try {
            chains.put(request.with("processIn", "dee"));
        } catch (ChainException e) {
            note("refused as " + e.kind());
        }
        ChainStatus chain = chains.put(request.with("processIn", "de").with("symmetric", true));
        note("placed on " + String.join(",", chain.vnfs()));
        note("as text " + (chains.zones().contains("\"de\"") && chains.explain("payroll").contains("\"admitted\":true")
                && chains.whatIf("{\"ask\": \"capacity\"}").contains("\"upgrades\"")
                && chains.audit(Optional.empty(), ReportFormat.CSV).startsWith("record,")));
        useTypedCalls(chains.as(Caller.of(Caller.Kind.APP, "neighbour")));
    }

    /** Everything above is as release 1.0 offered it. */
    private void useTypedCalls(ChainService typed) {
        note("zones " + typed.zoneReport().zones().stream().anyMatch(zone -> zone.name().equals("de")));
        note("users " + typed.vnfReport().vnfs().stream().flatMap(vnf -> vnf.load().stream())
                .flatMap(load -> load.chains().stream()).distinct().collect(Collectors.toList()));
        note("audited " + typed.auditReport(Optional.empty()).chains().get(0).request().processIn());
        note("would suspend " + typed.ask(WhatIfQuestion.lose().zones("de").build()).loss().orElseThrow()
                .suspended().get(0).id());
        AsyncChainService later = typed.async();
        later.remove(List.of("nobody")).whenComplete((done, failure) ->
                note("later refused as " + ((ChainException) failure).kind()));
        later.add(ChainRequest.builder("hurried").from("h-paris").to("h-vienna").functions("FW").mbps(5)
                        .maxLatencyMs(1).build())
                .thenCompose(chain -> later.explainChain(chain.id()))
                .thenCompose(why -> later.update(why.id(), why.suggestions().get(0).chain().orElseThrow()))
                .whenComplete((chain, failure) -> note("hurried became " + (chain == null ? failure : chain.state())));
    }

    @Override
    public void stop(BundleContext context) {
        chains.removeListener(listener);
    }

    private synchronized void note(String line) {
        try {
            Files.writeString(notes, line + "\n", StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
