/** Finds ways for one chain at a time in an indexed network, or says why there is none. Needs no native code. */
package org.sovsfc.engine.routing;
