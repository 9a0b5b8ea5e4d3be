/**
 * Checks the switches' own tables against each chain's request. It takes only facts from the rest of the app, and
 * shares no logic with the planner or the rule compiler, so that a fault in them cannot hide here too.
 */
package org.sovsfc.app.audit;
