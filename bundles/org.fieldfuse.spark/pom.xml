<?xml version="1.0" encoding="UTF-8"?>
<!--
  Names the Spark that releng/spark fetches, and compiles src against. This is no module of the build, so that nobody
  downloads Spark to build the workbench.
-->
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.fieldfuse</groupId>
  <artifactId>org.fieldfuse.spark</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId><artifactId>spark-sql_2.13</artifactId><version>4.3.0</version>
    </dependency>
  </dependencies>
</project>
