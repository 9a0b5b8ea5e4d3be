package org.sovsfc.cli;

import static org.sovsfc.api.AsyncChainService.await;

import java.io.PrintStream;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainService;
import org.sovsfc.api.ServiceSummary;
import org.sovsfc.api.ServiceSummary.CallProgress;
import org.sovsfc.cli.view.ChainView;

/** Says how far a long call has come. It writes past the shell's pipes, and Karaf drops standard error under ssh. */
enum ProgressLines {
    LOADING("Loading", ServiceSummary::loading), REMOVING("Removing", ServiceSummary::removing);

    private static final long PAUSE_MS = 1000;
    /** What a smaller call prints does not depend on how long it takes. */
    private static final int FEWEST_CHAINS = 500;

    private final String doing;
    private final Function<ServiceSummary, Optional<CallProgress>> progress;

    ProgressLines(String doing, Function<ServiceSummary, Optional<CallProgress>> progress) {
        this.doing = doing;
        this.progress = progress;
    }

    /** Waits for the answer. A quick one prints nothing. */
    <T> T until(CompletableFuture<T> answer, ChainService service, PrintStream console) {
        Optional<CallProgress> shown = Optional.empty();
        while (!await(answer.handle((value, failure) -> true)
                .completeOnTimeout(false, PAUSE_MS, TimeUnit.MILLISECONDS))) {
            Optional<CallProgress> now = ask(service).filter(calls -> calls.total() >= FEWEST_CHAINS);
            if (now.isPresent() && !now.equals(shown)) {
                console.println(doing + ": " + now.get().done() + " of " + ChainView.count(now.get().total()));
                console.flush();
                shown = now;
            }
        }
        return await(answer);
    }

    private Optional<CallProgress> ask(ChainService service) {
        try {
            return progress.apply(service.summary());
        } catch (ChainException e) {
            // The call may yet succeed, and says itself if it does not.
            return Optional.empty();
        }
    }
}
