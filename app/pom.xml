<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sovsfc</groupId>
    <artifactId>sovsfc</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>sovsfc-app</artifactId>
  <packaging>bundle</packaging>
  <name>Sovereign SFC service</name>
  <description>The ONOS service: reads the network, stores chains, admits, steers and audits</description>

  <properties>
    <!-- JsonMapping knows a value's properties by the names of its constructor's parameters. -->
    <maven.compiler.parameters>true</maven.compiler.parameters>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.sovsfc</groupId>
      <artifactId>sovsfc-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.onosproject</groupId>
      <artifactId>onos-api</artifactId>
    </dependency>
    <!-- The OpenFlow API is the same from ONOS 2.5.1 to 2.7.0. -->
    <dependency>
      <groupId>org.onosproject</groupId>
      <artifactId>onos-protocols-openflow-api</artifactId>
      <version>2.5.1</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.onosproject</groupId>
      <artifactId>openflowj</artifactId>
      <version>3.2.1.onos</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-buffer</artifactId>
      <version>4.1.35.Final</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.auto.value</groupId>
      <artifactId>auto-value-annotations</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.felix</groupId>
        <artifactId>maven-bundle-plugin</artifactId>
        <configuration>
          <instructions>
            <Export-Package>org.sovsfc.api;version=1.1.0;-noimport:=true</Export-Package>
            <Private-Package>org.sovsfc.app.*,org.sovsfc.mapping</Private-Package>
            <!-- Private copies: ONOS has a Gson and a protobuf of its own, both too old. -->
            <Embed-Dependency>sovsfc-engine,gson,ortools-java,protobuf-java</Embed-Dependency>
            <Embed-Directory>lib</Embed-Directory>
            <Embed-Transitive>true</Embed-Transitive>
            <!-- JNA serves only OR-Tools' own loader, which BundleNatives replaces. -->
            <Import-Package>
              !com.sun.jna,!com.google.errorprone.*,sun.misc;resolution:=optional,
              !org.onosproject.openflow.*,!org.projectfloodlight.*,!io.netty.*,*
            </Import-Package>
            <!-- ONOS's OpenFlow app may be absent, or come later. -->
            <DynamicImport-Package>
              org.onosproject.openflow.controller,org.projectfloodlight.openflow.*,io.netty.buffer
            </DynamicImport-Package>
            <Include-Resource>
              {maven-resources},
              META-INF/licenses=${project.basedir}/../licenses,
              natives/linux-x86-64.jar=ortools-linux-x86-64-${ortools.version}.jar,
              natives/linux-aarch64.jar=ortools-linux-aarch64-${ortools.version}.jar
            </Include-Resource>
            <!-- Nearly all of it is compressed already, and a second time would only slow the build. -->
            <_compression>STORE</_compression>
            <_noimportjava>true</_noimportjava>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
