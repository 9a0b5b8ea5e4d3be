/** Questions about a network that is not: one that has lost something, has more capacity, or has no zone rules. */
package org.sovsfc.engine.whatif;
