/** Checks what ONOS says of hosts' places and addresses by asking the hosts themselves. */
package org.sovsfc.app.hosts;
