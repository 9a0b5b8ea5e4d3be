/** What a login that is bound to a tenant may ask for, and what it may learn. */
package org.sovsfc.app.tenancy;
