<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.macrojava</groupId>
    <artifactId>macrojava-plugins</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>macrojava-gradle-plugin</artifactId>
  <description>Expands macros before javac and Javadoc see the sources.</description>

  <dependencies>
    <dependency>
      <groupId>org.macrojava</groupId>
      <artifactId>macrojava-launcher</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- With -Xlint:all -Werror, any use of what this version deprecates fails the build. -->
    <dependency>
      <groupId>dev.gradleplugins</groupId>
      <artifactId>gradle-api</artifactId>
      <version>8.11.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
