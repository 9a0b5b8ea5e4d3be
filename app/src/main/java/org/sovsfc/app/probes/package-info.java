/** Frames that the controller sends to learn what links and rules really do: link probes and traces. */
package org.sovsfc.app.probes;
