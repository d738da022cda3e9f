<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.resolvent</groupId>
    <artifactId>resolvent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>resolvent-kernels</artifactId>
  <description>CSR storage, SIMD loops, the worker team and sparse factorisations.</description>

  <dependencies>
    <dependency>
      <groupId>io.resolvent</groupId>
      <artifactId>resolvent-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <!--
              The vector loops are compiled apart, so that the module need not require an incubator module. javac 17
              always warns about one, so VectorSourceLintTest fails the build on any other warning here.
            -->
            <id>vector</id>
            <phase>compile</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/vector/java</root>
              </compileSourceRoots>
              <outputDirectory>${project.build.directory}/vector-classes</outputDirectory>
              <release combine.self="override"/>
              <source>17</source>
              <target>17</target>
              <failOnWarning>false</failOnWarning>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <id>vector</id>
            <phase>process-classes</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}</outputDirectory>
              <resources>
                <resource>
                  <directory>${project.build.directory}/vector-classes</directory>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <!-- The tests tagged "widths" run again at each vector width, whatever this machine's is. -->
        <executions>
          <execution>
            <id>128-bit</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>widths</groups>
              <reportNameSuffix>128-bit</reportNameSuffix>
              <systemPropertyVariables>
                <io.resolvent.vectorBits>128</io.resolvent.vectorBits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>256-bit</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>widths</groups>
              <reportNameSuffix>256-bit</reportNameSuffix>
              <systemPropertyVariables>
                <io.resolvent.vectorBits>256</io.resolvent.vectorBits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>512-bit</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>widths</groups>
              <reportNameSuffix>512-bit</reportNameSuffix>
              <systemPropertyVariables>
                <io.resolvent.vectorBits>512</io.resolvent.vectorBits>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
