/** Admission on a network that already carries chains: what to place, move, shed or refuse, one request at a time. */
package org.sovsfc.engine.online;
