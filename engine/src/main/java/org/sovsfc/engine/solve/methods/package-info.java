/** Picks a solver by the name that a user types. */
package org.sovsfc.engine.solve.methods;
