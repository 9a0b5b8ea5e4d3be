/** What every method works on: the chains to embed, their candidates, and the best choice so far. */
package org.sovsfc.engine.solve.problem;
