/** The one mapping between immutable values and JSON, which the API, the store and the cluster's wire share. */
package org.sovsfc.mapping;
