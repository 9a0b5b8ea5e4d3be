package org.example.neighbour;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainListener;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.ChainService;
import org.sovsfc.api.ChainStatus;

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
