<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.sovsfc</groupId>
    <artifactId>sovsfc-lab-controller</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>sovsfc-lab-forwarder</artifactId>
  <packaging>bundle</packaging>
  <name>Lab forwarder</name>
  <description>Forwards all unclaimed IP traffic by shortest path, so that a leak shows</description>

  <properties>
    <onos.app.name>org.sovsfc.lab.forwarder</onos.app.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.onosproject</groupId>
      <artifactId>onos-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.felix</groupId>
        <artifactId>maven-bundle-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>org.onosproject</groupId>
        <artifactId>onos-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
