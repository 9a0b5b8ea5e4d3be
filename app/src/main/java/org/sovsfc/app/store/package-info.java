/** What is stored about chains and VNFs, its format, and the commit protocol that keeps a deposed leader out. */
package org.sovsfc.app.store;
