/** The paper's two integer programs, LF-MILP and CS-MILP. */
package org.sovsfc.engine.solve.milp;
