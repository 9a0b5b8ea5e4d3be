/** Turns a chain's zone lists into one rule for each of its stages and segments. */
package org.sovsfc.engine.policy;
