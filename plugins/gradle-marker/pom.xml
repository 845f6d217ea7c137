<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.macrojava</groupId>
    <artifactId>macrojava-plugins</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>org.macrojava.gradle.plugin</artifactId>
  <packaging>pom</packaging>
  <description>Leads Gradle from the plugin id org.macrojava to the plugin's jar.</description>

  <dependencies>
    <dependency>
      <groupId>org.macrojava</groupId>
      <artifactId>macrojava-gradle-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
