<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.treadmill</groupId>
    <artifactId>treadmill-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>treadmill-genesis</artifactId>
  <description>The Move framework, the genesis file and version 0</description>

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
      <groupId>dev.treadmill</groupId>
      <artifactId>treadmill-fork</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.treadmill</groupId>
      <artifactId>treadmill-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- Users' packages are compiled against these sources. -->
      <resource>
        <directory>move</directory>
        <targetPath>dev/treadmill/genesis/move</targetPath>
        <includes>
          <include>*/Move.toml</include>
          <include>*/sources/**</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>compile-move</id>
            <phase>compile</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>dev.treadmill.genesis.Precompile</mainClass>
              <arguments>
                <argument>${project.basedir}/move</argument>
                <argument>${project.build.outputDirectory}/dev/treadmill/genesis</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
