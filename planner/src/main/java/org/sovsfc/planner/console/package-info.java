/** What the commands share: files, typed option values and the solver's options. */
package org.sovsfc.planner.console;
