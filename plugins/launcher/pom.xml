<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.macrojava</groupId>
    <artifactId>macrojava-plugins</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>macrojava-launcher</artifactId>
  <description>Finds a Python, runs macrojava on it, and reads the result. Both plugins embed it.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.10.1</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/python</directory>
        <targetPath>org/macrojava/python</targetPath>
      </resource>
      <resource>
        <directory>../..</directory>
        <targetPath>org/macrojava/python</targetPath>
        <includes>
          <include>macrojava/**</include>
          <include>stdlib_macros/**</include>
          <include>LICENSE</include>
        </includes>
        <excludes>
          <exclude>**/__pycache__/**</exclude>
        </excludes>
      </resource>
    </resources>
  </build>
</project>
