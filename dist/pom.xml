<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>retune</groupId><artifactId>retune</artifactId><version>${revision}</version></parent>
  <artifactId>dist</artifactId>
  <description>The full archive, with the broker and the services</description>

  <packaging>pom</packaging>

  <dependencies>
    <dependency><groupId>retune</groupId><artifactId>cli</artifactId></dependency>
    <dependency><groupId>retune</groupId><artifactId>coordinator-service</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>retune</groupId><artifactId>worker-service</artifactId><version>${project.version}</version></dependency>
  </dependencies>

  <build>
    <finalName>retune-${project.version}</finalName>
    <plugins>
      <plugin><groupId>org.codehaus.mojo</groupId><artifactId>license-maven-plugin</artifactId></plugin>
      <plugin><artifactId>maven-assembly-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
