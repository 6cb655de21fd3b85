<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.broadbill</groupId>
    <artifactId>broadbill</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>models</artifactId>
  <description>The fisheries models</description>

  <dependencies>
    <dependency>
      <groupId>org.broadbill</groupId>
      <artifactId>mcmc-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>org.broadbill</groupId>
      <artifactId>mcmc-core</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>org.broadbill</groupId>
      <artifactId>contract</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- What "broadbill init" writes. -->
      <resource>
        <directory>../examples</directory>
        <targetPath>org/broadbill/examples</targetPath>
        <includes>
          <include>*/*</include>
        </includes>
        <excludes>
          <exclude>plugin/*</exclude>
        </excludes>
      </resource>
    </resources>
  </build>
</project>
