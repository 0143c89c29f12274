<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>lore</groupId>
    <artifactId>lore</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>lore-feature-app</artifactId>
  <description>feature-service as a Quarkus application.</description>

  <dependencies>
    <dependency>
      <groupId>lore</groupId>
      <artifactId>lore-feature</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>lore</groupId>
      <artifactId>lore-platform</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
