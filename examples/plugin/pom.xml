<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>delay-difference</artifactId>
  <version>1.0</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <broadbill.version>0.2.0</broadbill.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.broadbill</groupId>
      <artifactId>mcmc-core</artifactId>
      <version>${broadbill.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.broadbill</groupId>
      <artifactId>contract</artifactId>
      <version>${broadbill.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>delay-difference</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
      </plugin>
    </plugins>
  </build>
</project>
