/**
 * What is dropped around a chain, and what is let into its route, beyond the packets with its known addresses: its
 * hosts' other addresses and places, stacks of tags, fragments, ICMP errors and what its VNFs answer. Pure.
 */
package org.sovsfc.app.perimeter;
