<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sovsfc</groupId>
    <artifactId>sovsfc</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>sovsfc-engine</artifactId>
  <name>Sovereign SFC engine</name>
  <description>Model, policy, solvers and file formats. Internal: not a public API.</description>

  <dependencies>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>${ortools.version}</version>
      <exclusions>
        <exclusion>
          <groupId>com.google.ortools</groupId>
          <artifactId>ortools-darwin-x86-64</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.google.ortools</groupId>
          <artifactId>ortools-darwin-aarch64</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.google.ortools</groupId>
          <artifactId>ortools-win32-x86-64</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.auto.value</groupId>
      <artifactId>auto-value-annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
