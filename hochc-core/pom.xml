<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hochc</groupId>
    <artifactId>hochc</artifactId>
    <version>0.2.0</version>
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
      <!-- Records the commit for Version. A copy without git or its history still builds. -->
      <plugin>
        <groupId>io.github.git-commit-id</groupId>
        <artifactId>git-commit-id-maven-plugin</artifactId>
        <version>9.2.0</version>
        <executions>
          <execution>
            <goals>
              <goal>revision</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <useNativeGit>true</useNativeGit>
          <offline>true</offline>
          <failOnNoGitDirectory>false</failOnNoGitDirectory>
          <failOnUnableToExtractRepoInfo>false</failOnUnableToExtractRepoInfo>
          <generateGitPropertiesFile>true</generateGitPropertiesFile>
          <generateGitPropertiesFilename>${project.build.outputDirectory}/org/hochc/core/release/git.properties</generateGitPropertiesFilename>
          <includeOnlyProperties>
            <property>^git.commit.id.abbrev$</property>
            <property>^git.dirty$</property>
          </includeOnlyProperties>
        </configuration>
      </plugin>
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
