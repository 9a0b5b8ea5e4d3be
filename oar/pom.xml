<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sovsfc</groupId>
    <artifactId>sovsfc</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>sovsfc-oar</artifactId>
  <packaging>pom</packaging>
  <name>Sovereign SFC package</name>
  <description>Packs the bundles into target/sovsfc.oar, the one file that an operator installs</description>

  <dependencies>
    <dependency>
      <groupId>org.sovsfc</groupId>
      <artifactId>sovsfc-app</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.sovsfc</groupId>
      <artifactId>sovsfc-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.sovsfc</groupId>
      <artifactId>sovsfc-web-ui</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Not onos-maven-plugin, which looks for the bundles in the local repository instead of in this build. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy todir="${project.build.directory}" overwrite="true">
                  <fileset dir="src"/>
                  <filterset>
                    <filter token="VERSION" value="${project.version}"/>
                  </filterset>
                </copy>
                <delete file="${project.build.directory}/sovsfc.oar"/>
                <!-- ONOS takes an archive with any other kind of file in it for a single bundle. -->
                <zip destfile="${project.build.directory}/sovsfc.oar" compress="false" filesonly="true" encoding="UTF-8"
                     modificationtime="${project.build.outputTimestamp}">
                  <fileset file="${project.build.directory}/app.xml"/>
                  <zipfileset file="${project.build.directory}/features.xml"
                              fullpath="m2/org/sovsfc/sovsfc-oar/${project.version}/sovsfc-oar-${project.version}-features.xml"/>
                  <zipfileset file="${org.sovsfc:sovsfc-app:jar}" prefix="m2/org/sovsfc/sovsfc-app/${project.version}"/>
                  <zipfileset file="${org.sovsfc:sovsfc-cli:jar}" prefix="m2/org/sovsfc/sovsfc-cli/${project.version}"/>
                  <zipfileset file="${org.sovsfc:sovsfc-web-ui:jar}" prefix="m2/org/sovsfc/sovsfc-web-ui/${project.version}"/>
                </zip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
