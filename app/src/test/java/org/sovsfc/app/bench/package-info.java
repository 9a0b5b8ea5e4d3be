/** The benchmarks that need no real switches: {@code sovsfc bench app}. */
package org.sovsfc.app.bench;
