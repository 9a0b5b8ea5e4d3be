/**
 * Turns outside text into the model and back. Readers take whatever has one plain meaning, and refuse the rest with
 * an {@link org.sovsfc.engine.InputException} that lists each fault with its place.
 */
package org.sovsfc.engine.format;
