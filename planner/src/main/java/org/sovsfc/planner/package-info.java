/** The offline command line's entry point. Each command lives in the package of its job. */
package org.sovsfc.planner;
