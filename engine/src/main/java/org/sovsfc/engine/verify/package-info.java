/** Checks plans against every constraint, from the model alone: it shares no logic with what makes them. */
package org.sovsfc.engine.verify;
