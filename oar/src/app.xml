<?xml version="1.0" encoding="UTF-8"?>
<app name="org.sovsfc.app" version="@VERSION@" title="Sovereign SFC" origin="Sovereign SFC"
     category="Traffic Engineering" url="/onos/sovsfc/"
     featuresRepo="mvn:org.sovsfc/sovsfc-oar/@VERSION@/xml/features" features="sovsfc">
  <description>Service function chains that stay inside their jurisdictions.</description>
</app>
