/** The hash chain and the signed head of an exported log, and the offline check of both. */
package org.sovsfc.engine.evidence;
