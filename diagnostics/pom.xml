<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.broadbill</groupId>
    <artifactId>broadbill</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>diagnostics</artifactId>
  <description>Convergence diagnostics, model weights and model averages</description>

  <dependencies>
    <dependency>
      <groupId>org.broadbill</groupId>
      <artifactId>mcmc-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.broadbill</groupId>
      <artifactId>mcmc-core</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
