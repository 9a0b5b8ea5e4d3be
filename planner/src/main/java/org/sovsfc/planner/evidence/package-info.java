/** The offline check of the controller's log. */
package org.sovsfc.planner.evidence;
