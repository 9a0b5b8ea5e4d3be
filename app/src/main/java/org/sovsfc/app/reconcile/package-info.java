/** Makes the switches match the store. Install, move, repair, removal and recovery are all this one path. */
package org.sovsfc.app.reconcile;
