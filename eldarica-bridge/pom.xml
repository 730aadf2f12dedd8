<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hochc</groupId>
    <artifactId>hochc</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>eldarica-bridge</artifactId>
  <description>Eldarica and Princess as the in-process back end</description>

  <properties>
    <hochc.banned>org.eclipse.jdt,org.hochc:frontend,info.picocli</hochc.banned>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.hochc</groupId>
      <artifactId>hochc-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.uuverifiers</groupId>
      <artifactId>eldarica_2.13</artifactId>
      <version>2.3</version>
      <!-- These serve Eldarica's own file formats and builds, which hochc does not use. -->
      <exclusions>
        <exclusion>
          <groupId>io.github.uuverifiers</groupId>
          <artifactId>eldarica-tplspec-parser_2.13</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.antlr</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.scalactic</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.scalameta</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>de.uni-freiburg.informatik.ultimate</groupId>
      <artifactId>smtinterpol</artifactId>
      <version>2.5-1388-ga5a4ab0c</version>
    </dependency>
    <dependency>
      <groupId>org.hochc</groupId>
      <artifactId>hochc-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
