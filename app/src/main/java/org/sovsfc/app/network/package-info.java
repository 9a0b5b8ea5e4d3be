/**
 * Turns what ONOS knows of the network into an immutable {@link org.sovsfc.app.network.TopologySnapshot}. Pure code.
 */
package org.sovsfc.app.network;
