/** Inequalities that every plan keeps, and that the linear relaxation would break by dividing chains. */
package org.sovsfc.engine.solve.cuts;
