/** A plan as one page with a map. */
package org.sovsfc.planner.report;
