<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>lore</groupId>
    <artifactId>lore</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>lore-viz</artifactId>
  <description>Maps, the report and the dashboard.</description>

  <dependencies>
    <dependency>
      <groupId>lore</groupId>
      <artifactId>lore-gis</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>leaflet</artifactId>
      <version>1.9.4</version>
    </dependency>
  </dependencies>
</project>
