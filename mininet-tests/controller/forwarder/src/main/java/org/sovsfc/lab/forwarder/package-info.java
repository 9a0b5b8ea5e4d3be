/** The lab's stand-in for the forwarding app of a real network: whatever no chain claims takes the shortest path. */
package org.sovsfc.lab.forwarder;
