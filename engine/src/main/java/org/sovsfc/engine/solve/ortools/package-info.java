/** The plumbing of OR-Tools: its native libraries, its back ends, and reading their solutions. */
package org.sovsfc.engine.solve.ortools;
