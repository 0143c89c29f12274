<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>lore</groupId>
    <artifactId>lore</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>lore-geo</artifactId>
  <description>Acquires, reads and screens records, and labels them by range.</description>

  <dependencies>
    <dependency>
      <groupId>lore</groupId>
      <artifactId>lore-gis</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
