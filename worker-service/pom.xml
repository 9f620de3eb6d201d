<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>retune</groupId><artifactId>retune</artifactId><version>${revision}</version></parent>
  <artifactId>worker-service</artifactId>
  <description>The worker: a Quarkus shell around the search</description>

  <dependencies>
    <!-- Networks arrive through Kafka, so the readers of users' files stay behind. -->
    <dependency>
      <groupId>retune</groupId><artifactId>evaluator-lib</artifactId>
      <exclusions>
        <exclusion><groupId>com.fasterxml</groupId><artifactId>aalto-xml</artifactId></exclusion>
        <exclusion><groupId>org.apache.poi</groupId><artifactId>poi</artifactId></exclusion>
        <exclusion><groupId>org.dhatim</groupId><artifactId>fastexcel</artifactId></exclusion>
        <exclusion><groupId>org.apache.commons</groupId><artifactId>commons-compress</artifactId></exclusion>
        <exclusion><groupId>com.github.albfernandez</groupId><artifactId>juniversalchardet</artifactId></exclusion>
        <exclusion><groupId>org.apache.commons</groupId><artifactId>commons-text</artifactId></exclusion>
        <exclusion><groupId>de.siegmar</groupId><artifactId>fastcsv</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency><groupId>retune</groupId><artifactId>search-lib</artifactId></dependency>
    <dependency><groupId>retune</groupId><artifactId>service-lib</artifactId></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin><groupId>io.quarkus</groupId><artifactId>quarkus-maven-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
