<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.resolvent</groupId>
    <artifactId>resolvent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>resolvent-spark</artifactId>
  <description>Model fitting on Apache Spark.</description>

  <dependencies>
    <dependency>
      <groupId>io.resolvent</groupId>
      <artifactId>resolvent-datasets</artifactId>
    </dependency>
    <dependency>
      <groupId>io.resolvent</groupId>
      <artifactId>resolvent-cli</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-mllib_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.resolvent</groupId>
      <artifactId>resolvent-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
