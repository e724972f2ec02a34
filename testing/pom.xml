<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.treadmill</groupId>
    <artifactId>treadmill-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>treadmill-testing</artifactId>
  <description>Move's unit tests, coverage, fuzzing, gas reports and the debugger</description>

  <dependencies>
    <dependency>
      <groupId>dev.treadmill</groupId>
      <artifactId>treadmill-move-compiler</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.treadmill</groupId>
      <artifactId>treadmill-execution</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.lsp4j</groupId>
      <artifactId>org.eclipse.lsp4j.debug</artifactId>
    </dependency>
  </dependencies>
</project>
