<?xml version="1.0" encoding="UTF-8"?>
<project>
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.fieldfuse</groupId>
    <artifactId>org.fieldfuse.bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.fieldfuse.common</artifactId>
  <packaging>eclipse-plugin</packaging>
</project>
