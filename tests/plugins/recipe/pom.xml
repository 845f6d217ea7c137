<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>macrojava-example</artifactId>
  <version>1.0</version>
  <packaging>pom</packaging>

  <modules>
    <module>contracts</module>
    <module>app</module>
  </modules>
</project>
