/** Turns what ONOS knows of the network into an immutable {@link org.sovsfc.app.network.Site}. Pure code. */
package org.sovsfc.app.network;
