<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sovsfc</groupId>
    <artifactId>sovsfc</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>sovsfc-cli</artifactId>
  <packaging>bundle</packaging>
  <name>Sovereign SFC commands</name>
  <description>The commands of the ONOS shell</description>

  <dependencies>
    <dependency>
      <groupId>org.sovsfc</groupId>
      <artifactId>sovsfc-app</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <!-- ONOS supplies these two at run time. The versions are those of ONOS 2.5.0, the oldest that we target. -->
    <dependency>
      <groupId>org.apache.karaf.shell</groupId>
      <artifactId>org.apache.karaf.shell.core</artifactId>
      <version>4.2.9</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.10.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.felix</groupId>
        <artifactId>maven-bundle-plugin</artifactId>
        <configuration>
          <instructions>
            <Export-Package>!*</Export-Package>
            <Private-Package>org.sovsfc.cli.*</Private-Package>
            <Karaf-Commands>org.sovsfc.cli.*</Karaf-Commands>
            <_noimportjava>true</_noimportjava>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
