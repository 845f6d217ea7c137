<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>app</artifactId>
  <version>1.0</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- If it is not on PATH: mvn -Dmacrojava=/path/to/macrojava verify -->
    <macrojava>macrojava</macrojava>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>contracts</artifactId>
      <version>1.0</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.11.4</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <!-- javac reads what macrojava makes of src/main/java and src/test/java. -->
    <sourceDirectory>${project.build.directory}/macrojava/main</sourceDirectory>
    <testSourceDirectory>${project.build.directory}/macrojava/test</testSourceDirectory>

    <plugins>
      <!-- Lists the dependencies' jars, in which macrojava looks for macro files. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <id>list-libraries</id>
            <phase>generate-sources</phase>
            <goals><goal>build-classpath</goal></goals>
            <configuration>
              <includeScope>compile</includeScope>
              <outputProperty>macrojava.libraries</outputProperty>
              <silent>true</silent>
            </configuration>
          </execution>
          <execution>
            <id>list-test-libraries</id>
            <phase>generate-test-sources</phase>
            <goals><goal>build-classpath</goal></goals>
            <configuration>
              <outputProperty>macrojava.testLibraries</outputProperty>
              <silent>true</silent>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <execution>
            <id>expand-macros</id>
            <phase>process-sources</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>${macrojava}</executable>
              <arguments>
                <argument>--source=${project.basedir}/src/main/java</argument>
                <argument>--output=${project.build.sourceDirectory}</argument>
                <argument>--charset=${project.build.sourceEncoding}</argument>
                <argument>--library=${macrojava.libraries}</argument>
              </arguments>
            </configuration>
          </execution>
          <execution>
            <id>expand-test-macros</id>
            <phase>process-test-sources</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>${macrojava}</executable>
              <arguments>
                <argument>--source=${project.basedir}/src/test/java</argument>
                <argument>--output=${project.build.testSourceDirectory}</argument>
                <argument>--charset=${project.build.sourceEncoding}</argument>
                <argument>--library=${project.basedir}/src/main/java</argument>
                <argument>--library=${macrojava.testLibraries}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.13.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.2</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
      </plugin>
    </plugins>
  </build>
</project>
