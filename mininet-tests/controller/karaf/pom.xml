<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.sovsfc</groupId>
    <artifactId>sovsfc-lab-controller</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>sovsfc-lab-karaf</artifactId>
  <packaging>pom</packaging>
  <name>Lab Karaf</name>
  <description>ONOS in Karaf, assembled in target/assembly</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.karaf.features</groupId>
      <artifactId>framework</artifactId>
      <version>${karaf.version}</version>
      <type>kar</type>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.karaf.tooling</groupId>
        <artifactId>karaf-maven-plugin</artifactId>
        <version>${karaf.version}</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>assembly</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <javase>11</javase>
          <installAllFeaturesByDefault>false</installAllFeaturesByDefault>
          <startupFeatures>
            <feature>eventadmin</feature>
          </startupFeatures>
          <bootRepositories>
            <repository>mvn:org.apache.karaf.features/standard/${karaf.version}/xml/features</repository>
            <repository>${project.baseUri}src/main/resources/assembly/etc/onos-features.xml</repository>
          </bootRepositories>
          <bootFeatures>
            <feature>wrap</feature>
            <feature>onos</feature>
          </bootFeatures>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
