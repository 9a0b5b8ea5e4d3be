/** Countries: their codes, names and borders. */
package org.sovsfc.planner.geography;
