<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hochc</groupId>
    <artifactId>hochc</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>eldarica-bridge</artifactId>
  <description>Eldarica and Princess as the in-process back end</description>

  <dependencies>
    <dependency>
      <groupId>org.hochc</groupId>
      <artifactId>hochc-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
