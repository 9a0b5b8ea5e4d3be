package org.sovsfc.api;

/** The forms of an audit report. */
public enum ReportFormat {
    JSON, CSV, HTML
}
