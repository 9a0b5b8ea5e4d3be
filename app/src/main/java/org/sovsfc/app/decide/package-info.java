/** The elected node's work: checks requests, admits and repairs chains, and commits the result. One thread. */
package org.sovsfc.app.decide;
