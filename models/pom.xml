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

  <properties>
    <antlr.version>4.13.2</antlr.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.broadbill</groupId>
      <artifactId>mcmc-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.antlr</groupId>
      <artifactId>antlr4-runtime</artifactId>
      <version>${antlr.version}</version>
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
    <plugins>
      <plugin>
        <groupId>org.antlr</groupId>
        <artifactId>antlr4-maven-plugin</artifactId>
        <version>${antlr.version}</version>
        <configuration>
          <listener>false</listener>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>antlr4</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
