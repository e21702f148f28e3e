<?xml version="1.0" encoding="UTF-8"?>
<project>
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.fieldfuse</groupId>
    <artifactId>org.fieldfuse.bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.fieldfuse.mqtt</artifactId>
  <packaging>eclipse-plugin</packaging>
  <properties>
    <!-- Damaged input must be refused before it takes much memory. -->
    <test.heap>-Xmx256m</test.heap>
    <javadoc.skip>false</javadoc.skip>
  </properties>
</project>
