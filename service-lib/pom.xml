<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>retune</groupId><artifactId>retune</artifactId><version>${revision}</version></parent>
  <artifactId>service-lib</artifactId>
  <description>What the two Quarkus services share: their Kafka settings and channels</description>

  <dependencies>
    <dependency><groupId>retune</groupId><artifactId>protocol-lib</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-messaging-kafka</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-smallrye-health</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-micrometer-registry-prometheus</artifactId></dependency>
  </dependencies>
</project>
