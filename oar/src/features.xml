<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.2.0" name="sovsfc-@VERSION@">
  <feature name="sovsfc" version="@VERSION@" description="Sovereign SFC">
    <!--
      Who may run the commands. Whatever is not listed needs the admin role. A pattern is matched against the whole
      list of arguments with its brackets, so a viewer may read any help, and export to the screen but not to a file.
    -->
    <config name="org.apache.karaf.command.acl.sovsfc">
      * = admin
      chains = viewer,admin
      chain-explain = viewer,admin
      chains-audit = viewer,admin
      chains-doctor = viewer,admin
      chains-links = viewer,admin
      chains-log = viewer,admin
      chains-whatif = viewer,admin
      tenants = viewer,admin
      vnfs = viewer,admin
      zones = viewer,admin
      chains-export[/.(-j|--help)?./] = viewer,admin
      chain-add[/.--help./] = viewer,admin
      chain-remove[/.--help./] = viewer,admin
      chain-trace[/.--help./] = viewer,admin
      chain-update[/.--help./] = viewer,admin
      chains-drain[/.--help./] = viewer,admin
      chains-load[/.--help./] = viewer,admin
      chains-optimize[/.--help./] = viewer,admin
      tenant-remove[/.--help./] = viewer,admin
      tenant-set[/.--help./] = viewer,admin
      vnf-add[/.--help./] = viewer,admin
      vnf-drain[/.--help./] = viewer,admin
      vnf-remove[/.--help./] = viewer,admin
    </config>
    <bundle>mvn:org.sovsfc/sovsfc-app/@VERSION@</bundle>
    <bundle>mvn:org.sovsfc/sovsfc-cli/@VERSION@</bundle>
    <bundle>mvn:org.sovsfc/sovsfc-web-ui/@VERSION@</bundle>
  </feature>
</features>
