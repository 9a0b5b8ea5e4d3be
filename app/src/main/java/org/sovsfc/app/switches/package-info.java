/** What the app asks of a switch past ONOS's flow store: its table, its refusals, and the guards of the tag range. */
package org.sovsfc.app.switches;
