/** The OSGi component. It and every package below it are internal. */
package org.sovsfc.app;
