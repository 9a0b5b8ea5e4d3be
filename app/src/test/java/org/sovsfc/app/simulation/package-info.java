/** Runs the real decider and reconciler on virtual time, over fake switches and a fake store. */
package org.sovsfc.app.simulation;
