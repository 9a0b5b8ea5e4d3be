/** Draws scenarios on a topology, as in section V of the paper. */
package org.sovsfc.planner.generate;
