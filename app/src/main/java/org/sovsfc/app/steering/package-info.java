/** Turns an embedding into ports and tags, and those into flow rules. Pure code. */
package org.sovsfc.app.steering;
