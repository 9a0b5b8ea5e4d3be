/** Turns a real network's file into a scenario, and says what it had to guess. */
package org.sovsfc.planner.importer;
