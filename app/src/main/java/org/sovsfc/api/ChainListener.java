package org.sovsfc.api;

/** Hears of changes to chains. */
@FunctionalInterface
public interface ChainListener {
    void event(ChainEvent event);
}
