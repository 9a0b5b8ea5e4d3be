package org.sovsfc.app.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.sovsfc.api.AsyncChainService;

class WorkerPoolTest {
    /** As when a caller's callback makes a blocking call. */
    @Test
    void aTaskMayWaitForALaterOne() throws Exception {
        try (WorkerPool pool = WorkerPool.growingWhileBlocked("test", 1)) {
            CompletableFuture<String> later = new CompletableFuture<>();
            CompletableFuture<String> first = CompletableFuture.supplyAsync(() -> {
                pool.execute(() -> later.complete("done"));
                return AsyncChainService.await(later);
            }, pool);
            assertThat(first.get(1, TimeUnit.MINUTES)).isEqualTo("done");
        }
    }
}
