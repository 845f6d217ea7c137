<?xml version="1.0" encoding="UTF-8"?>
<!-- Lists the jars with which Gradle 8's ProjectBuilder runs. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>gradle-8</artifactId>
  <version>1.0</version>
  <dependencies>
    <dependency>
      <groupId>dev.gradleplugins</groupId><artifactId>gradle-api</artifactId><version>8.11.1</version>
    </dependency>
  </dependencies>
</project>
