/** The commands that work on one scenario file. */
package org.sovsfc.planner.plan;
