/** The storage of the lab's ONOS cluster. */
package org.sovsfc.lab.storage;
