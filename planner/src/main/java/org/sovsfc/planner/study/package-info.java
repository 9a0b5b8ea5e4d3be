/** The paper's experiments (section VI): runs them, sums them up, and draws the report. */
package org.sovsfc.planner.study;
