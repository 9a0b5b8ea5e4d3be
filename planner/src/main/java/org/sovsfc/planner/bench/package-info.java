/** The benchmark of the methods. */
package org.sovsfc.planner.bench;
