/** Wires the parts together: the service on every node, and the deciding node's term of office behind it. */
package org.sovsfc.app.service;
