/** Loads OR-Tools' native libraries inside ONOS. */
package org.sovsfc.app.natives;
