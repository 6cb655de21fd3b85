<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.broadbill</groupId>
    <artifactId>broadbill</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>contract</artifactId>
  <description>The tests that every model family must pass</description>

  <dependencies>
    <dependency>
      <groupId>org.broadbill</groupId>
      <artifactId>diagnostics</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
