/** Why a chain is not admitted, and the smallest single changes that would admit it. */
package org.sovsfc.engine.explain;
