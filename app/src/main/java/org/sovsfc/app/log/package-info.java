/** The log: its entries, their way through the store into each node's files, and the questions asked of those. */
package org.sovsfc.app.log;
