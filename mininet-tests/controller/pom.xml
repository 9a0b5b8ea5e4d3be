<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.sovsfc</groupId>
    <artifactId>sovsfc</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>sovsfc-lab-controller</artifactId>
  <packaging>pom</packaging>
  <name>Lab controller</name>
  <description>The ONOS that the lab runs: published bundles in Karaf, two small apps, and storage for a cluster</description>

  <modules>
    <module>providers</module>
    <module>forwarder</module>
    <module>karaf</module>
    <module>storage</module>
  </modules>

  <properties>
    <onos.app.origin>Sovereign SFC</onos.app.origin>
    <onos.app.title>${project.name}</onos.app.title>
    <onos.app.readme>${project.description}</onos.app.readme>
  </properties>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>org.apache.felix</groupId>
          <artifactId>maven-bundle-plugin</artifactId>
          <configuration>
            <instructions>
              <_noimportjava>true</_noimportjava>
              <Export-Package/>
              <Private-Package>${onos.app.name}.*</Private-Package>
            </instructions>
          </configuration>
        </plugin>
        <plugin>
          <groupId>org.onosproject</groupId>
          <artifactId>onos-maven-plugin</artifactId>
          <version>2.2</version>
          <executions>
            <execution>
              <phase>package</phase>
              <goals>
                <goal>app</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
