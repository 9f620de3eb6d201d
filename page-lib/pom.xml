<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>retune</groupId><artifactId>retune</artifactId><version>${revision}</version></parent>
  <artifactId>page-lib</artifactId>
  <description>The page: its routes and its screens</description>

  <dependencies>
    <dependency><groupId>retune</groupId><artifactId>planning-lib</artifactId></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>page-client</id>
            <phase>generate-test-sources</phase>
            <goals><goal>add-test-source</goal></goals>
            <configuration><sources><source>${maven.multiModuleProjectDirectory}/page-lib/src/fixtures/java</source></sources></configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
