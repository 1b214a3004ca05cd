<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.spoor</groupId>
    <artifactId>spoor</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>spoor-api</artifactId>
  <description>Models, samplers, optimisers and diagnostics</description>

  <properties>
    <spoor.javadocOptions>--add-reads io.spoor.api=ALL-UNNAMED</spoor.javadocOptions>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.spoor</groupId>
      <artifactId>spoor-kernels</artifactId>
    </dependency>
    <dependency>
      <groupId>io.spoor</groupId>
      <artifactId>spoor-cpu</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-simple</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
    <!-- Bundled below, so that users' builds do not fetch them. -->
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <scope>compile</scope>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>net.sf.geographiclib</groupId>
      <artifactId>GeographicLib-Java</artifactId>
      <scope>compile</scope>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.apache.maven.plugins</groupId>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <!-- The bundled libraries are on the class path until the jar is made. -->
                <arg>--add-reads=io.spoor.api=ALL-UNNAMED</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.apache.maven.plugins</groupId>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <artifactSet>
            <includes>
              <include>org.ejml:*</include>
              <include>net.sf.geographiclib:*</include>
            </includes>
          </artifactSet>
          <relocations>
            <relocation>
              <pattern>org.ejml</pattern>
              <shadedPattern>io.spoor.bundled.ejml</shadedPattern>
            </relocation>
            <relocation>
              <pattern>net.sf.geographiclib</pattern>
              <shadedPattern>io.spoor.bundled.geographiclib</shadedPattern>
            </relocation>
          </relocations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
