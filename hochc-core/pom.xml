<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hochc</groupId>
    <artifactId>hochc</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>hochc-core</artifactId>
  <description>Higher-order constrained Horn clauses, solved by refinement typing</description>

  <properties>
    <hochc.banned>org.eclipse.jdt,org.hochc:frontend,org.hochc:eldarica-bridge,org.scala-lang,info.picocli</hochc.banned>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.antlr</groupId>
      <artifactId>antlr4-runtime</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.antlr</groupId>
        <artifactId>antlr4-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <!-- The other modules need this jar to exist even when no test is compiled. -->
              <skip>false</skip>
              <includes>
                <include>org/hochc/core/testing/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
