<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>retune</groupId><artifactId>retune</artifactId><version>${revision}</version><relativePath>../..</relativePath></parent>
  <artifactId>dist-planner</artifactId>
  <description>The planner's archive, without the broker and the services</description>

  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>retune</groupId><artifactId>cli</artifactId>
      <exclusions>
        <exclusion><groupId>org.apache.kafka</groupId><artifactId>kafka_2.13</artifactId></exclusion>
        <exclusion><groupId>org.apache.kafka</groupId><artifactId>kafka-metadata</artifactId></exclusion>
        <exclusion><groupId>org.apache.kafka</groupId><artifactId>kafka-server</artifactId></exclusion>
        <exclusion><groupId>org.apache.kafka</groupId><artifactId>kafka-server-common</artifactId></exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <finalName>retune-planner-${project.version}</finalName>
    <plugins>
      <plugin><groupId>org.codehaus.mojo</groupId><artifactId>license-maven-plugin</artifactId></plugin>
      <plugin><artifactId>maven-assembly-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
