<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.landquilt</groupId>
    <artifactId>landquilt</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>landquilt-qgis-plugin</artifactId>
  <packaging>pom</packaging>
  <name>Landquilt QGIS plugin</name>

  <licenses>
    <license>
      <name>GPL-2.0-or-later</name>
    </license>
  </licenses>

  <properties>
    <!-- Any Python 3.9 or later that has pip: -Dpython=py on Windows. -->
    <python>python3</python>
    <!-- The publisher's, for metadata.txt: see docs/publishing.md. -->
    <plugin.email/>
    <plugin.repository/>
    <plugin.tracker/>
    <plugin.homepage/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.landquilt</groupId>
      <artifactId>landquilt-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.1</version>
        <executions>
          <execution>
            <id>plugin-zip</id>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${python}</executable>
              <arguments>
                <argument>package.py</argument>
                <argument>${java.home}/bin/java</argument>
                <argument>email=${plugin.email}</argument>
                <argument>repository=${plugin.repository}</argument>
                <argument>tracker=${plugin.tracker}</argument>
                <argument>homepage=${plugin.homepage}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
