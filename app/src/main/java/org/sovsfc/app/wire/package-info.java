/** What the nodes of a cluster tell each other, and its one format. All nodes run the same release. */
package org.sovsfc.app.wire;
