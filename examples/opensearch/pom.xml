<?xml version="1.0" encoding="UTF-8"?>
<!-- The jars of an OpenSearch node. node.sh has Maven fetch them; nothing is built here. -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.infixsearch</groupId>
  <artifactId>infix-example-node</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <properties>
    <opensearch.version>3.9.0</opensearch.version>
    <modules.version>${opensearch.version}</modules.version>
    <percolator.version>${modules.version}</percolator.version>
    <log4j.version>2.25.5</log4j.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.opensearch</groupId>
      <artifactId>opensearch</artifactId>
      <version>${opensearch.version}</version>
    </dependency>
    <dependency>
      <groupId>org.opensearch</groupId>
      <artifactId>opensearch-plugin-classloader</artifactId>
      <version>${modules.version}</version>
    </dependency>
    <!-- One version does for all. A node without the agent only stores its policy there. -->
    <dependency>
      <groupId>org.opensearch</groupId>
      <artifactId>opensearch-agent-bootstrap</artifactId>
      <version>3.9.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-core</artifactId>
      <version>${log4j.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-api</artifactId>
      <version>${log4j.version}</version>
    </dependency>
    <dependency>
      <groupId>org.opensearch.plugin</groupId>
      <artifactId>transport-netty4-client</artifactId>
      <version>${modules.version}</version>
    </dependency>
    <dependency>
      <groupId>org.opensearch.plugin</groupId>
      <artifactId>analysis-common</artifactId>
      <version>${modules.version}</version>
    </dependency>
    <dependency>
      <groupId>org.opensearch.plugin</groupId>
      <artifactId>lang-painless</artifactId>
      <version>${modules.version}</version>
    </dependency>
    <dependency>
      <groupId>org.opensearch.plugin</groupId>
      <artifactId>reindex-client</artifactId>
      <version>${modules.version}</version>
    </dependency>
    <dependency>
      <groupId>org.opensearch.plugin</groupId>
      <artifactId>parent-join-client</artifactId>
      <version>${modules.version}</version>
    </dependency>
    <dependency>
      <groupId>org.opensearch.plugin</groupId>
      <artifactId>percolator-client</artifactId>
      <version>${percolator.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>

  <!-- Where a module cannot be had from Maven, that of an earlier version runs in its place. -->
  <profiles>
    <profile>
      <id>3.6.0</id>
      <activation><property><name>opensearch.version</name><value>3.6.0</value></property></activation>
      <properties>
        <percolator.version>3.5.0</percolator.version>
      </properties>
    </profile>
    <profile>
      <id>3.7.0</id>
      <activation><property><name>opensearch.version</name><value>3.7.0</value></property></activation>
      <properties>
        <modules.version>3.6.0</modules.version>
        <percolator.version>3.5.0</percolator.version>
      </properties>
    </profile>
    <profile>
      <id>3.9.0</id>
      <activation><property><name>opensearch.version</name><value>3.9.0</value></property></activation>
      <properties>
        <percolator.version>3.8.0</percolator.version>
      </properties>
    </profile>
  </profiles>
</project>
