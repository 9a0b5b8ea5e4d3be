/** The few packets that the controller itself handles: address resolution and health probes. */
package org.sovsfc.app.packets;
