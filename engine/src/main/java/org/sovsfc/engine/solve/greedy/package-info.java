/** The paper's CS-Greedy, from whose plan every other method starts. */
package org.sovsfc.engine.solve.greedy;
