/** Thin adapters between ONOS's services and the pure parts of the app. */
package org.sovsfc.app.onos;
