<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.treadmill</groupId>
    <artifactId>treadmill-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>treadmill-execution</artifactId>
  <description>One transaction on a state view gives a write set</description>

  <dependencies>
    <dependency>
      <groupId>cafe.cryptography</groupId>
      <artifactId>curve25519-elisabeth</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.treadmill</groupId>
      <artifactId>treadmill-move-vm</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.treadmill</groupId>
      <artifactId>treadmill-move-compiler</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
