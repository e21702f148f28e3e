<?xml version="1.0" encoding="UTF-8"?>
<project>
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.fieldfuse</groupId>
    <artifactId>org.fieldfuse.bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.fieldfuse.ui</artifactId>
  <packaging>eclipse-plugin</packaging>
  <!-- The Help menu shows the same pages as the checkout has. -->
  <build>
    <resources>
      <resource>
        <directory>../../docs</directory>
        <targetPath>manual</targetPath>
        <includes><include>*.md</include><include>images/*.png</include></includes>
      </resource>
    </resources>
  </build>
</project>
