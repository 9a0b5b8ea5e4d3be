/** The default method: column generation, then annealing, then a small integer program. */
package org.sovsfc.engine.solve.adaptive;
