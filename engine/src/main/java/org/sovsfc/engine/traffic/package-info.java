/** Sets of packets: what a chain claims, and how two claims relate. */
package org.sovsfc.engine.traffic;
