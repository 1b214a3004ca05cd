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

  <artifactId>spoor-io</artifactId>
  <description>Reading users' files; writing draws, summaries and saved models</description>

  <properties>
    <spoor.javadocOptions>--add-reads io.spoor.io=ALL-UNNAMED</spoor.javadocOptions>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.spoor</groupId>
      <artifactId>spoor-api</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
      <version>0.20.2</version>
    </dependency>
    <dependency>
      <!-- Zip files, and Parquet's Snappy and LZ4. -->
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
    <dependency>
      <!-- Parquet's Zstandard. Bundled below, since it has no module name. -->
      <groupId>io.airlift</groupId>
      <artifactId>aircompressor</artifactId>
      <version>2.0.3</version>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.maven.plugins</groupId>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>--add-reads=io.spoor.io=ALL-UNNAMED</arg>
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
              <include>io.airlift:aircompressor</include>
            </includes>
          </artifactSet>
          <filters combine.children="append">
            <filter>
              <artifact>io.airlift:aircompressor</artifact>
              <includes>
                <include>io/airlift/compress/*.class</include>
                <include>io/airlift/compress/zstd/**</include>
              </includes>
              <excludes>
                <exclude>**/*Hadoop*</exclude>
                <exclude>**/*Codec*</exclude>
              </excludes>
            </filter>
          </filters>
          <relocations>
            <relocation>
              <pattern>io.airlift.compress</pattern>
              <shadedPattern>io.spoor.io.bundled.compress</shadedPattern>
            </relocation>
          </relocations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
