<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>lore</groupId>
    <artifactId>lore</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>lore-cli</artifactId>
  <description>The lore command.</description>

  <dependencies>
    <dependency>
      <groupId>lore</groupId>
      <artifactId>lore-geo</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>lore</groupId>
      <artifactId>lore-feature</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>lore</groupId>
      <artifactId>lore-train</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>lore</groupId>
      <artifactId>lore-predict</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>lore</groupId>
      <artifactId>lore-viz</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <!-- The tests of the stack run commands in the same way. -->
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <!-- The launcher reads this file. -->
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
