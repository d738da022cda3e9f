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

  <properties>
    <!-- Spark reaches into these parts of the JDK. scripts/resolvent-spark opens the same. Tests this short only lose by C2. -->
    <test.flags>-XX:TieredStopAtLevel=1 --add-opens=java.base/java.lang=ALL-UNNAMED --add-opens=java.base/java.lang.invoke=ALL-UNNAMED --add-opens=java.base/java.net=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED -Dlog4j2.configurationFile=io/resolvent/spark/cli/log4j2.properties</test.flags>
  </properties>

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
      <!-- Spark's own version. Maven would pick an older one, which a nearer dependency names and Spark SQL fails on. -->
      <groupId>org.scala-lang</groupId>
      <artifactId>scala-library</artifactId>
      <version>2.13.18</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.resolvent</groupId>
      <artifactId>resolvent-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <excludePackageNames>io.resolvent.spark.cli</excludePackageNames>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
