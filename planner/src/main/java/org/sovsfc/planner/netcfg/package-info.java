/** A scenario as ONOS's network configuration. */
package org.sovsfc.planner.netcfg;
