/**
 * The adapter around ONOS's OpenFlow channel. The bundle imports that API only when it is first used, so no class here
 * may be loaded until its service has been found.
 */
package org.sovsfc.app.openflow;
