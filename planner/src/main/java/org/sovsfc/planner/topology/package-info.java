/** Reads published network maps (Topology Zoo, SNDlib) and fills the gaps that they have. */
package org.sovsfc.planner.topology;
