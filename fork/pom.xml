<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.treadmill</groupId>
    <artifactId>treadmill-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>treadmill-fork</artifactId>
  <description>Another network's state as a state view: the fullnode client and its cache</description>

  <dependencies>
    <dependency>
      <groupId>dev.treadmill</groupId>
      <artifactId>treadmill-move-bytecode</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.treadmill</groupId>
      <artifactId>treadmill-storage</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
