/** The providers between ONOS's OpenFlow channel and its core, as far as the lab needs them. */
package org.sovsfc.lab.providers;
