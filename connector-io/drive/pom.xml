<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.discio</groupId>
    <artifactId>discio-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>discio-drive</artifactId>
  <name>DiscIO drive imaging</name>
  <description>Images discs from a drive, for the command line. It has no public API.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.discio</groupId>
      <artifactId>discio-core</artifactId>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.19.1</version>
    </dependency>
    <dependency>
      <groupId>io.github.discio</groupId>
      <artifactId>discio-testdata</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
