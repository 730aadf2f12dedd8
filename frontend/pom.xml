<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hochc</groupId>
    <artifactId>hochc</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>frontend</artifactId>
  <description>OCaml programs to higher-order clauses, and answers back to source</description>

  <properties>
    <hochc.banned>org.eclipse.jdt,org.hochc:eldarica-bridge,org.scala-lang,info.picocli</hochc.banned>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.hochc</groupId>
      <artifactId>hochc-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.antlr</groupId>
      <artifactId>antlr4-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hochc</groupId>
      <artifactId>hochc-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.antlr</groupId>
        <artifactId>antlr4-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
